import { CommandError } from "../command-error.mjs";
import { PROJECT_ROOT } from "../project-root.mjs";
import { runProgram } from "../system/run-program.mjs";

const HEARTBEAT_SECONDS = 15;
/** npm can take a minute to heed Ctrl-C. A step that is cut short is simply run again at the next start. */
const GRACE_MS = 2000;

/**
 * Runs a slow program, as a rule in the project's folder. It shows signs of life, and the program's output only if it fails.
 *
 * @param {string} title
 * @param {string} file
 * @param {string[]} args
 * @param {{ cwd?: string, env?: NodeJS.ProcessEnv, signal?: AbortSignal }} [options]
 * @returns {Promise<void>}
 */
export async function runStep(title, file, args, options) {
  console.log(`${title}…`);
  let seconds = 0;
  const beat = () => console.log(`  still working (${(seconds += HEARTBEAT_SECONDS)} s)`);
  const heartbeat = setInterval(beat, HEARTBEAT_SECONDS * 1000);
  try {
    const { succeeded, output } = await runProgram(file, args, { cwd: PROJECT_ROOT, ...options, graceMs: GRACE_MS });
    if (!succeeded) throw new CommandError(`${output.trim()}\n\n${title} failed.`);
  } finally {
    clearInterval(heartbeat);
  }
}
