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

  /** Refuses the starts strictly between the bounds. */
  refuseBetween(code: Code, after: number, before: number): void {
    const { starts, codes } = this;
    let [low, high] = [0, starts.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((starts[middle] as number) > after) high = middle;
      else low = middle + 1;
    }
    for (let index = low; index < starts.length && (starts[index] as number) < before; index++) {
      if (code < (codes[index] as Code)) codes[index] = code;
    }
  }

  /** Refuses a start when the time from `lead` before it to `reach` after it overlaps one of the spans. */
  refuseOverlaps(reason: Reason, spans: readonly Span[], reach: number, lead = 0): void {
    const code = codeOf(reason);
    for (const span of spans) this.refuseBetween(code, span.start - reach, span.end + lead);
  }

  /** Asks only about starts that no earlier reason has refused. */
  refuseWhere(reason: Reason, applies: (start: number) => boolean): void {
    const { starts, codes } = this;
    const code = codeOf(reason);
    for (let index = 0; index < starts.length; index++) {
      if (code < (codes[index] as Code) && applies(starts[index] as number)) codes[index] = code;
    }
  }
}
