import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";

export interface Received {
  path: string;
  headers: Record<string, string>;
  body: string;
}

/** A webhook endpoint on loopback. It answers with the statuses in `answers`, in turn, and then with 200. */
export async function startReceiver() {
  const received: Received[] = [];
  const answers: (number | Promise<number>)[] = [];
  const server = createServer(async (request, response) => {
    received.push({ path: request.url!, headers: request.headers as Received["headers"], body: await text(request) });
    response.writeHead(await (answers.shift() ?? 200), { location: "/elsewhere" }).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { host, url: `http://${host}/hooks`, received, answers, close: () => server.close().closeAllConnections() };
}
