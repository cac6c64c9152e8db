import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import type { Settings } from "@/server/platform/config";
import { log } from "@/server/platform/log";
import { countRequest } from "@/server/platform/metrics";
import { type CurrentRequest, duringRequest } from "@/server/platform/request";
import { CommandError } from "../command-error.mjs";
import { errorCode } from "../system/error-code";
import { resolveClientAddress } from "./client-address";
import { setSecurityHeaders } from "./security-headers";
import { answerUnavailable } from "./unavailable";

export type Handler = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

export interface HttpServer {
  /** Until this is called, every request is answered with 503. */
  serve(handler: Handler): void;
  /** Stops listening, and gives the requests in flight time to finish. It may be called again. */
  close(): Promise<void>;
}

type Listening = Pick<Settings, "PORT" | "HOST" | "TRUST_PROXY" | "APP_URL">;

const DRAIN_MS = 10_000;
const POLL_MS = 25;
/** Longer than proxies keep an idle connection, so that they do not reuse one that is being closed. */
const KEEP_ALIVE_MS = 130_000;

/** Node's 511 would drop some of a rush for one class, to be tried again a second later. */
const BACKLOG = 4096;

/** Asked for all the time, and of no interest while they succeed. */
const ROUTINE = /^\/(?:_next\/|api\/(?:health|ready|live|metrics)$)/;
/** As nginx reports a client that left before the answer. */
const CLIENT_LEFT = 499;

function record(
  { method = "", url = "" }: IncomingMessage,
  response: ServerResponse,
  current: CurrentRequest,
  ms: number,
): void {
  const status = response.headersSent ? response.statusCode : CLIENT_LEFT;
  const labels = { method, route: current.route ?? "other", status };
  countRequest(labels, ms / 1000);
  const level = status < 400 && ROUTINE.test(url) ? "debug" : "info";
  log()[level]({ requestId: current.id, ...labels, ms: Math.round(ms) }, "request");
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
  let handle: Handler = async (request, response) => answerUnavailable(request, response, "Tidsrum is starting.");
  const inFlight = new Set<ServerResponse>();

  const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS }, (request, response) => {
    const [current, began] = [{ id: randomUUID() }, performance.now()];
    inFlight.add(response);
    response.once("close", () => {
      inFlight.delete(response);
      record(request, response, current, performance.now() - began);
    });
    response.setHeader("X-Request-Id", current.id);
    setSecurityHeaders(request, response, settings.APP_URL);
    request.headers["x-tidsrum-client-address"] = resolveClientAddress(
      { socketAddress: request.socket.remoteAddress, forwardedFor: request.headers["x-forwarded-for"]?.toString() },
      settings.TRUST_PROXY,
    );
    duringRequest(current, () => handle(request, response)).catch((error: unknown) => {
      log().error({ err: error, requestId: current.id }, "A request failed");
      if (response.headersSent) response.destroy();
      else response.writeHead(500).end();
    });
  });
  await once(server.listen(settings.PORT, settings.HOST, BACKLOG), "listening").catch((error: unknown) => {
    throw listenFailure(error, settings);
  });

  return {
    serve: (handler) => void (handle = handler),
    async close() {
      if (!server.listening) return;
      server.close();
      for (let waited = 0; inFlight.size > 0 && waited < DRAIN_MS; waited += POLL_MS) {
        // Or a busy client would send its next request down the same connection, until that is cut.
        for (const response of inFlight) response.shouldKeepAlive = false;
        await sleep(POLL_MS);
      }
      server.closeAllConnections();
    },
  };
}
