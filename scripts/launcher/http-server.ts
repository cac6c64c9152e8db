import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import type { Settings } from "@/server/platform/config";
import { CommandError } from "../command-error.mjs";
import { errorCode } from "../system/error-code";
import { resolveClientAddress } from "./client-address";

export type Handler = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

export interface HttpServer {
  /** Until this is called, every request is answered with 503. */
  serve(handler: Handler): void;
  /** Stops listening, and gives the requests in flight time to finish. It may be called again. */
  close(): Promise<void>;
}

type Listening = Pick<Settings, "PORT" | "HOST" | "TRUST_PROXY">;

const DRAIN_MS = 10_000;
const POLL_MS = 25;
/** Longer than proxies keep an idle connection, so that they do not reuse one that is being closed. */
const KEEP_ALIVE_MS = 130_000;

async function answerStarting(_request: IncomingMessage, response: ServerResponse): Promise<void> {
  response.writeHead(503, { "Content-Type": "text/plain; charset=utf-8", "Retry-After": "5", Refresh: "5" });
  response.end("Tidsrum is starting.\n");
}

function listenFailure(error: unknown, { PORT, HOST }: Listening): CommandError {
  switch (errorCode(error)) {
    case "EADDRINUSE":
      return new CommandError(`Port ${PORT} is in use. Stop the program that has it, or set PORT to another port.`);
    case "EACCES":
      return new CommandError(`This user may not listen on port ${PORT}. Set PORT to 1024 or above.`);
    default:
      return new CommandError(`Cannot listen on ${HOST} (${errorCode(error)}). Set HOST to this machine's address.`);
  }
}

export async function listen(settings: Listening): Promise<HttpServer> {
  let handle: Handler = answerStarting;
  let inFlight = 0;

  const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS }, (request, response) => {
    inFlight++;
    response.once("close", () => inFlight--);
    request.headers["x-tidsrum-client-address"] = resolveClientAddress(
      { socketAddress: request.socket.remoteAddress, forwardedFor: request.headers["x-forwarded-for"]?.toString() },
      settings.TRUST_PROXY,
    );
    handle(request, response).catch((error: unknown) => {
      console.error(error);
      if (response.headersSent) response.destroy();
      else response.writeHead(500).end();
    });
  });
  await once(server.listen(settings.PORT, settings.HOST), "listening").catch((error: unknown) => {
    throw listenFailure(error, settings);
  });

  return {
    serve: (handler) => void (handle = handler),
    async close() {
      if (!server.listening) return;
      server.close();
      for (let waited = 0; inFlight > 0 && waited < DRAIN_MS; waited += POLL_MS) await sleep(POLL_MS);
      server.closeAllConnections();
    },
  };
}
