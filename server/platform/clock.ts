import { processState } from "./process-state";

const source = processState<() => number>("clock", () => Date.now());

/** The time that every business rule sees. */
export function now(): Date {
  return new Date(source.value());
}

/** For tests and benchmarks. Nothing outside the process can reach it. */
export function setClock(read: () => number): void {
  source.value = read;
}

/** For the demo data, which needs a past. The whole process sees the other time, so nothing else may be running. */
export async function whileClockShows<Result>(time: Date, work: () => Promise<Result>): Promise<Result> {
  const usual = source.value;
  source.value = () => time.getTime();
  try {
    return await work();
  } finally {
    source.value = usual;
  }
}
