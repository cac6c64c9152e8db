import { readFileSync } from "node:fs";
import { CommandError } from "../command-error.mjs";
import { PROJECT_ROOT } from "../project-root.mjs";

function checkNodeVersion() {
  /** @type {{ engines: { node: string } }} */
  const { engines } = JSON.parse(readFileSync(`${PROJECT_ROOT}package.json`, "utf8"));
  const oldest = engines.node.replace(">=", "");
  if (process.versions.node.localeCompare(oldest, "en", { numeric: true }) < 0) {
    throw new CommandError(`Tidsrum needs Node.js ${oldest} or later, and this is ${process.versions.node}.`);
  }
}

/**
 * Runs a script's work and then ends the process, which Next's timers and error handlers would keep alive.
 *
 * @param {(signal: AbortSignal) => Promise<void>} main `signal` aborts when the process is asked to stop.
 * @returns {Promise<never>}
 */
export async function runMain(main) {
  /** @type {AbortController | undefined} */
  let stop;
  try {
    checkNodeVersion();
    stop = new AbortController();
    // A second signal must not cut the shutdown short: under npm, one Ctrl-C arrives twice.
    for (const name of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(name, () => stop?.abort());
    await main(stop.signal);
  } catch (error) {
    if (stop?.signal.aborted && error === stop.signal.reason) process.exit(130);
    console.error(error instanceof CommandError ? error.message : error);
    process.exit(1);
  }
  process.exit(0);
}
