// What the parsers of imported files share.
import type { Parser } from "@/server/platform/parsing/parser";
import { Refusal } from "../refusal";
import type { Bytes } from "./cells";

const PIECE_BYTES = 256 * 1024;

/** A file that the parser process has been sent. */
export function bytesIn(file: Buffer): Bytes {
  return {
    size: file.length,
    async *read(start = 0, end = file.length) {
      const last = Math.min(end, file.length);
      for (let at = start; at < last; at += PIECE_BYTES) yield file.subarray(at, Math.min(at + PIECE_BYTES, last));
    },
  };
}

export function withinBudget(budget: Parser<never, never>["budget"]): Omit<Parser<never, never>, "name" | "read"> {
  const spent = { time: `${budget.seconds} seconds`, memory: `${budget.megabytes} MB of memory` };
  return {
    budget,
    Refusal,
    overBudget: (what) => new Refusal("TOO_LARGE", `The file takes over ${spent[what]} to read. Split it in parts.`),
  };
}
