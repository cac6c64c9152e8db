import { once } from "node:events";
import { startChild } from "@/e2e/support/child";

import { withCleanups, type Stoppable } from "@/scripts/system/cleanups";
import { freePort } from "@/scripts/system/free-port";
import { environmentWith, NODE_FLAGS } from "./command";
import type { Started } from "./server-process";

export interface BenchServer extends Started, Stoppable {
  /** The SQL statements that the app has sent since it started to serve. */
  statementsSent(): Promise<number>;
}

/** The production build on a free port, in a process of its own, with a PostgreSQL that is thrown away afterwards. */
export function launchServer(
  content?: number | "routing" | "load" | "isolation",
  settings: Record<string, string> = {},
): Promise<BenchServer> {
  return withCleanups(async (defer) => {
    const server = startChild(
      process.execPath,
      [...NODE_FLAGS, "--import=tsx", "bench/server-process.ts", String(content ?? "")],
      {
        env: environmentWith({ ...settings, PORT: String(await freePort()) }),
        stdio: ["ignore", "pipe", "pipe", "ipc"],
      },
    );
    defer(() => server.stop());
    const nextMessage = async <Message>() => (await server.whileRunning(once(server.process, "message")))[0] as Message;

    return {
      ...(await nextMessage<Started>()),
      statementsSent() {
        server.process.send("count");
        return nextMessage<number>();
      },
    };
  });
}
