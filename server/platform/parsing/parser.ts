/** Reads what came from outside, in a process of its own. Its input and its outputs are plain data. */
export interface Parser<Input, Output> {
  /** By which that process finds it, in `server/jobs/parser-process.ts`. */
  name: string;
  /** Seconds of processor time, and megabytes of heap, for one file. */
  budget: { seconds: number; megabytes: number };
  /** Each output must be small, since the serving thread takes it in at once. */
  read(file: Buffer, input: Input): AsyncIterator<Output> | Iterator<Output>;
  /** Errors of this class reach the caller with their class and fields. */
  Refusal: new (...parts: never[]) => Error;
  overBudget(spent: "time" | "memory"): Error;
}

/** A file comes in pieces, then the parser is named, and then its outputs are asked for one by one. */
export type Request =
  | { type: "reset" }
  | { type: "piece"; bytes: Uint8Array }
  | { type: "start"; name: string; input: unknown }
  | { type: "next" };

export type Reply =
  | { type: "output"; value: unknown }
  | { type: "done" }
  | { type: "refusal"; fields: { message: string } }
  | { type: "fault"; error: unknown };

export function* inBatches<Item>(items: readonly Item[], size: number): Generator<Item[]> {
  for (let start = 0; start < items.length; start += size) yield items.slice(start, start + size);
}
