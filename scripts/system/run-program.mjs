import { spawn } from "node:child_process";
import { once } from "node:events";

/**
 * Runs a program to its end. An abort asks it to stop, kills it after `graceMs` if that is given, and rejects only once
 * it has ended.
 *
 * @param {string} file
 * @param {string[]} args
 * @param {import("node:child_process").SpawnOptions & { input?: string, graceMs?: number }} [options]
 * @returns {Promise<{ succeeded: boolean, output: string }>} `output` interleaves both streams, unless inherited.
 */
export async function runProgram(file, args, { input, signal, graceMs, ...options } = {}) {
  signal?.throwIfAborted();
  const child = spawn(file, args, options);
  let output = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream?.setEncoding("utf8").on("data", (text) => (output += text));
  }
  // A program that exits before reading its input reports that through its exit code.
  child.stdin?.on("error", () => undefined).end(input);

  function interrupt() {
    child.kill("SIGINT");
    if (graceMs) setTimeout(() => child.kill("SIGKILL"), graceMs).unref();
  }
  signal?.addEventListener("abort", interrupt);
  try {
    await once(child, "close");
  } finally {
    signal?.removeEventListener("abort", interrupt);
  }
  signal?.throwIfAborted();
  return { succeeded: child.exitCode === 0, output };
}
