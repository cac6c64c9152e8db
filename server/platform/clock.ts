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
