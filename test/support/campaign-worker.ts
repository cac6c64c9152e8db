// A worker in a process of its own, for a test to kill. It answers any message with its heap after a collection.
import { startWorker } from "@/server/jobs/worker";

process.on("message", () => {
  gc!();
  process.send!(process.memoryUsage().heapUsed);
});
process.once("disconnect", () => process.exit());
await startWorker();
