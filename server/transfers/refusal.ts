import type { TransferFailure } from "@/lib/schemas/transfers";

/** Ends an import or an export as `FAILED`. Trying again would not help. */
export class Refusal extends Error {
  constructor(
    readonly code: TransferFailure["code"],
    message: string,
  ) {
    super(message);
  }
}

export function unreadable(message: string): Refusal {
  return new Refusal("UNREADABLE_FILE", message);
}
