// A Tidsrum server on the tests' clock, in a process of its own. `installation.ts` starts it and talks to it.
import { once } from "node:events";
import { runMain } from "@/scripts/bootstrap/run-main.mjs";
import { startServer } from "@/scripts/launcher/start-server";
import { setClock } from "@/server/platform/clock";

const { clockOffsetMs, demo } = JSON.parse(process.argv[2]!) as { clockOffsetMs: number; demo: boolean };

runMain(async (signal) => {
  // The test runner may be killed before it can stop its servers.
  process.once("disconnect", () => process.kill(process.pid, "SIGTERM"));
  setClock(() => Date.now() + clockOffsetMs);
  const { stop, ...details } = await startServer({ demo, signal });

  // Done here rather than by the command, so that invitations expire by the tests' clock.
  const { provisionOrganization } = await import("@/server/organizations/provision-organization");
  process.on("message", async ({ id, input }: { id: string; input: unknown }) => {
    const outcome = await provisionOrganization(input).then(
      (result) => ({ result }),
      (error: Error) => ({ error: error.message }),
    );
    process.send!({ id, ...outcome });
  });
  process.send!({ id: "started", result: details });

  if (!signal.aborted) await once(signal, "abort");
  await stop();
});
