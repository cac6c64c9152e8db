import { startChild } from "@/e2e/support/child";
import { temporaryFolder } from "@/e2e/support/temporary-folder";
import { withCleanups } from "@/scripts/system/cleanups";
import { freePort } from "@/scripts/system/free-port";
import { environmentWith, untilHealthy } from "./command";
import { atMost, type Target } from "./targets";
import { median } from "./timing";

const STARTS = 3;

async function secondsToHealthy(DATA_DIR: string): Promise<number> {
  const [PORT, began] = [String(await freePort()), performance.now()];
  const server = startChild("npm", ["start"], { env: environmentWith({ DATA_DIR, PORT }) });
  try {
    await untilHealthy(server, `http://127.0.0.1:${PORT}`);
    return (performance.now() - began) / 1000;
  } finally {
    await server.stop();
  }
}

export async function benchStart(): Promise<Target[]> {
  const { stop, times } = await withCleanups(async (defer) => {
    const [folder, times] = [await temporaryFolder(defer), [] as number[]];
    // The first makes the database.
    while (times.length <= STARTS) times.push(await secondsToHealthy(folder));
    return { times: times.slice(1) };
  });
  await stop();
  return [atMost(10, "A later npm start, seconds until healthy", median(times))];
}
