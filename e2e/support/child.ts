import { spawn, type ChildProcess, type SpawnOptions } from "node:child_process";
import { once } from "node:events";
import { PROJECT_ROOT } from "@/scripts/project-root.mjs";

export interface Ending {
  /** Null if a signal ended it. */
  code: number | null;
  stdout: string;
  stderr: string;
}

export interface Child {
  process: ChildProcess;
  /** Both streams so far, interleaved. */
  output(): string;
  ended: Promise<Ending>;
  /** Waits for `event`, and fails with the program's output if the program ends first. */
  whileRunning<T>(event: Promise<T>): Promise<T>;
  waitForOutput(pattern: RegExp): Promise<string>;
  stop(signal?: NodeJS.Signals): Promise<Ending>;
}

/** Starts a program and keeps what it prints. `env` is added to this process's environment. */
export function startChild(
  file: string,
  args: string[],
  { env, ...options }: Omit<SpawnOptions, "env"> & { env?: Record<string, string | undefined> } = {},
): Child {
  const child = spawn(file, args, { cwd: PROJECT_ROOT, ...options, env: { ...process.env, FORCE_COLOR: "0", ...env } });
  const printed = { stdout: "", stderr: "" };
  let output = "";
  for (const stream of ["stdout", "stderr"] as const) {
    child[stream]!.setEncoding("utf8").on("data", (text: string) => {
      printed[stream] += text;
      output += text;
    });
  }
  const ended = once(child, "close").then(() => ({ code: child.exitCode, ...printed }));

  function whileRunning<T>(event: Promise<T>): Promise<T> {
    return Promise.race([event, ended.then(() => Promise.reject(new Error(`The program ended:\n${output}`)))]);
  }

  return {
    process: child,
    output: () => output,
    ended,
    whileRunning,
    async waitForOutput(pattern) {
      while (!pattern.test(printed.stdout)) await whileRunning(once(child.stdout!, "data"));
      return printed.stdout;
    },
    stop(signal = "SIGTERM") {
      child.kill(signal);
      return ended;
    },
  };
}
