import { once } from "node:events";
import type { Stoppable } from "../system/cleanups";

const STOP_DEADLINE_MS = 30_000;

export async function runUntilStopped(running: Stoppable, signal: AbortSignal): Promise<void> {
  if (!signal.aborted) await once(signal, "abort");
  console.log("\nStopping…");
  const deadline = setTimeout(() => {
    process.stderr.write("Some work did not finish in time. Interrupted jobs will run again.\n");
    process.exit(1);
  }, STOP_DEADLINE_MS);
  await running.stop();
  clearTimeout(deadline);
  console.log("Stopped.");
}
