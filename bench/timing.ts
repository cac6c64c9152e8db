import { setTimeout as sleep } from "node:timers/promises";

export interface Timing {
  medianMs: number;
  /** The quartiles show how noisy the machine was. */
  lowerQuartileMs: number;
  upperQuartileMs: number;
  runs: number;
}

export interface TimingOptions {
  /** How long each task runs before any of it counts. */
  warmUpMs?: number;
  rounds?: number;
  /** How long each task is repeated in each round. It runs at least once. */
  turnMs?: number;
}

/** A promise that it returns is waited for. */
export type Task = () => unknown;

export function ratio(a: Timing, b: Timing): number {
  return a.medianMs / b.medianMs;
}

async function timeOnce(task: Task): Promise<number> {
  const began = performance.now();
  const result = task();
  if (result instanceof Promise) await result;
  return performance.now() - began;
}

async function repeat(task: Task, forMs: number): Promise<number[]> {
  const samples: number[] = [];
  const until = performance.now() + forMs;
  do samples.push(await timeOnce(task));
  while (performance.now() < until);
  return samples;
}

function summarize(samples: number[]): Timing {
  const sorted = Float64Array.from(samples).sort();
  const at = (fraction: number) => sorted[Math.round((sorted.length - 1) * fraction)] ?? NaN;
  return { medianMs: at(0.5), lowerQuartileMs: at(0.25), upperQuartileMs: at(0.75), runs: sorted.length };
}

/** The tasks take turns, so that a busy spell on the machine slows all of them and leaves their ratios alone. */
export async function timeTogether<Name extends string>(
  tasks: Record<Name, Task>,
  { warmUpMs = 300, rounds = 11, turnMs = 100 }: TimingOptions = {},
): Promise<Record<Name, Timing>> {
  const entries = Object.entries<Task>(tasks).map(([name, task]) => ({ name, task, turns: [] as number[][] }));
  for (const { task } of entries) await repeat(task, warmUpMs);
  for (let round = 0; round < rounds; round++) {
    for (const { task, turns } of entries) turns.push(await repeat(task, turnMs));
  }
  return Object.fromEntries(entries.map(({ name, turns }) => [name, summarize(turns.flat())])) as Record<Name, Timing>;
}

/** For a task that can run only so many times. */
export async function timeSpaced(task: Task, { runs, pauseMs }: { runs: number; pauseMs: number }): Promise<Timing> {
  const samples: number[] = [];
  while (samples.length < runs) {
    if (pauseMs > 0) await sleep(pauseMs);
    samples.push(await timeOnce(task));
  }
  return summarize(samples);
}

export function median(values: number[]): number {
  return summarize(values).medianMs;
}
