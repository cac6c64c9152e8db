import { REASONS, type Reason } from "@/lib/reasons";
import type { Span } from "./snapshot";

/** A reason's place in `REASONS`, or `FREE`. The lower of two codes is the reason that applies first. */
export type Code = number;

export const FREE: Code = REASONS.length;

export function codeOf(reason: Reason): Code {
  return REASONS.indexOf(reason);
}

export function reasonOf(code: Code): Reason | null {
  return REASONS[code] ?? null;
}

/**
 * One code for each of a sorted list of starts. Rules are painted on as ranges, so the cost grows with the number of
 * blocks and bookings, not with their product with the starts.
 */
export class Verdicts {
  constructor(
    private readonly starts: Float64Array,
    private readonly codes: Uint8Array = new Uint8Array(starts.length).fill(FREE),
  ) {}

  at(index: number): Code {
    return this.codes[index] as Code;
  }

  copy(): Verdicts {
    return new Verdicts(this.starts, this.codes.slice());
  }

  /** The index of the first start after the instant. It halves by arithmetic, since branches would be mispredicted. */
  private firstAfter(instant: number): number {
    const { starts } = this;
    let low = 0;
    for (let size = starts.length; size > 0; size >>= 1) {
      low += Number((starts[low + (size >> 1)] as number) <= instant) * ((size + 1) >> 1);
    }
    return low;
  }

  /** Refuses the starts strictly between the bounds. */
  refuseBetween(code: Code, after: number, before: number): void {
    const { starts, codes } = this;
    for (let index = this.firstAfter(after); index < starts.length && (starts[index] as number) < before; index++) {
      if (code < (codes[index] as Code)) codes[index] = code;
    }
  }

  /** Refuses the starts that are not a whole number of steps into one of the grids. */
  refuseOffGrid(grids: readonly Span[], step: number): void {
    const { starts } = this;
    const onGrid = new Uint8Array(starts.length);
    for (const { start, end } of grids) {
      for (let index = this.firstAfter(start - 1); index < starts.length && (starts[index] as number) < end; index++) {
        if (Number.isInteger(((starts[index] as number) - start) / step)) onGrid[index] = 1;
      }
    }
    this.refuseWhere("OFF_GRID", (_, index) => onGrid[index] === 0);
  }

  /** Refuses a start when the time from `lead` before it to `reach` after it overlaps one of the spans. */
  refuseOverlaps(reason: Reason, spans: readonly Span[], reach: number, lead = 0): void {
    const code = codeOf(reason);
    for (const span of spans) this.refuseBetween(code, span.start - reach, span.end + lead);
  }

  /** Asks only about starts that no earlier reason has refused. */
  refuseWhere(reason: Reason, applies: (start: number, index: number) => boolean): void {
    const { starts, codes } = this;
    const code = codeOf(reason);
    for (let index = 0; index < starts.length; index++) {
      if (code < (codes[index] as Code) && applies(starts[index] as number, index)) codes[index] = code;
    }
  }
}
