import { TRPCClientError } from "@trpc/client";
import { UNREACHABLE, type ErrorCode, type FieldProblem } from "./error-codes";
import type { Reason } from "./reasons";

/** What a screen can say about a request that did not succeed. */
export interface Refusal {
  /** Missing when the server never answered. */
  code?: ErrorCode;
  message: string;
  details: FieldProblem[];
  reason?: Reason;
}

/** A refusal that arises in the browser, in words fit to show. */
export class ShownError extends Error {
  constructor(
    message: string,
    readonly field = "",
  ) {
    super(message);
  }
}

/** A fault in the page's own code, which would otherwise pass for a lost connection. */
export function isOwnFault(error: unknown): boolean {
  return !(error instanceof ShownError || error instanceof TRPCClientError);
}

export function refusalOf(error: unknown): Refusal {
  if (error instanceof ShownError)
    return { message: error.message, details: [{ field: error.field, message: error.message }] };
  if (error instanceof TRPCClientError && error.cause instanceof ShownError) return refusalOf(error.cause);
  const answer = error instanceof TRPCClientError ? (error.data as Refusal | undefined) : undefined;
  return answer ?? { message: UNREACHABLE, details: [] };
}

/** One sentence, for where there are no fields to put the details beside. */
export function messageOf(error: unknown): string {
  const { message, details } = refusalOf(error);
  return details[0]?.message ?? message;
}
