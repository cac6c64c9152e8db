import { once } from "node:events";
import { createServer } from "node:http";
import { type AddressInfo, createServer as createTcpServer, type Server, type Socket } from "node:net";
import type { Defer } from "@/scripts/system/cleanups";

/** What the server under test calls, on loopback: feeds, a webhook's endpoint, and a mail server that never answers. */
export interface Outside {
  url: string;
  settings: Record<string, string>;
  /** By path. One that is null never answers. */
  feeds: Map<string, string | null>;
  /** Resolves with the next request to `/hook`. */
  nextDelivery(): Promise<unknown>;
  mailsWaiting(): number;
}

async function listen(server: Server, defer: Defer): Promise<{ host: string; open: Set<Socket> }> {
  const open = new Set<Socket>();
  server.on("connection", (socket) => {
    open.add(socket.on("close", () => open.delete(socket)).on("error", () => undefined));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  defer(() => {
    server.close();
    for (const socket of open) socket.destroy();
  });
  return { host: `127.0.0.1:${(server.address() as AddressInfo).port}`, open };
}

export async function startOutside(defer: Defer): Promise<Outside> {
  const feeds: Outside["feeds"] = new Map();
  const web = createServer(({ url = "" }, response) => {
    if (url === "/hook") web.emit("delivery");
    if (feeds.get(url) !== null) response.end(feeds.get(url));
  });
  const [{ host }, mail] = [await listen(web, defer), await listen(createTcpServer(), defer)];
  return {
    url: `http://${host}`,
    settings: { OUTBOUND_ALLOW_HOSTS: host, SMTP_URL: `smtp://${mail.host}` },
    feeds,
    nextDelivery: () => once(web, "delivery"),
    mailsWaiting: () => mail.open.size,
  };
}
