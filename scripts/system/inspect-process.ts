import { spawnSync } from "node:child_process";
import { readIfPresent } from "./read-if-present.mjs";

export interface LiveProcess {
  /** Tells this process from a later one that is given the same id. */
  birth: string;
  commandLine: string;
}

const STATE_FIELD = 0;
const START_TIME_FIELD = 19;

function inspectInProc(pid: number): LiveProcess | undefined {
  const stat = readIfPresent(`/proc/${pid}/stat`);
  const fields = stat?.slice(stat.lastIndexOf(")") + 2).split(" ");
  if (!fields || fields[STATE_FIELD] === "Z") return undefined;
  return {
    birth: `${readIfPresent("/proc/sys/kernel/random/boot_id")?.trim()}/${fields[START_TIME_FIELD]}`,
    commandLine: readIfPresent(`/proc/${pid}/cmdline`)?.replaceAll("\0", " ") ?? "",
  };
}

function inspectWithPs(pid: number): LiveProcess | undefined {
  const column = (name: string) => {
    const env = { ...process.env, LC_ALL: "C", TZ: "UTC" };
    const { stdout, error } = spawnSync("ps", ["-ww", "-o", `${name}=`, "-p", String(pid)], { encoding: "utf8", env });
    if (error) throw error;
    return stdout.trim();
  };
  const state = column("state");
  if (!state || state.startsWith("Z")) return undefined;
  return { birth: column("lstart"), commandLine: column("command") };
}

/** Undefined once the process has ended, even if no parent has collected it, as happens in containers. */
export function inspectProcess(pid: number): LiveProcess | undefined {
  return process.platform === "linux" ? inspectInProc(pid) : inspectWithPs(pid);
}
