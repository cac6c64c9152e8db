import { once } from "node:events";
import type { Stoppable } from "../system/cleanups";

export async function runUntilStopped(running: Stoppable, signal: AbortSignal): Promise<void> {
  if (!signal.aborted) await once(signal, "abort");
  console.log("\nStopping…");
  await running.stop();
  console.log("Stopped.");
}
