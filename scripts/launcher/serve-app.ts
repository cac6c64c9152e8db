import type { IncomingMessage } from "node:http";
import type { Settings } from "@/server/platform/config";
import type { DatabaseWatch } from "@/server/platform/database-watch";
import { currentRequest } from "@/server/platform/request";
import { PROJECT_ROOT } from "../project-root.mjs";
import type { Defer } from "../system/cleanups";
import type { Handler } from "./http-server";
import { answerUnavailable } from "./unavailable";

const WITHOUT_DATABASE = /^\/(?:_next\/static\/|api\/(?:live|metrics)(?:\?|$))/;

const NEXT_NOTES = Symbol.for("NextInternalRequestMeta");

type Routed = IncomingMessage & { [NEXT_NOTES]?: { match?: { definition?: { pathname?: string } } } };

export async function startApp(
  { HOST, PORT }: Settings,
  { dev, database }: { dev: boolean; database: DatabaseWatch },
  defer: Defer,
): Promise<Handler> {
  const { default: next } = await import("next");
  const app = next({ dir: PROJECT_ROOT, dev, hostname: HOST, port: PORT });
  defer(() => app.close());
  await app.prepare();
  const handle = app.getRequestHandler();

  return async (request: Routed, response) => {
    if (!database.isUp() && !WITHOUT_DATABASE.test(request.url ?? "")) {
      return answerUnavailable(request, response, "The database does not answer.");
    }
    const current = currentRequest();
    response.prependOnceListener("close", () => {
      if (current) current.route ??= request[NEXT_NOTES]?.match?.definition?.pathname;
    });
    await handle(request, response);
  };
}
