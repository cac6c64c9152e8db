import { startJobProcess } from "../launcher/start-job-process";
import { runUntilStopped } from "./run-until-stopped";

export async function work(signal: AbortSignal): Promise<void> {
  const worker = await startJobProcess(signal);
  console.log("Tidsrum is running jobs. Press Ctrl-C to stop.");
  await runUntilStopped(worker, signal);
}
