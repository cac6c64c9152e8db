import { ERROR_CODES, type ErrorCode, type FieldProblem } from "@/lib/error-codes";
import { REASON_MESSAGES, type Reason } from "@/lib/reasons";

interface Particulars {
  message?: string;
  details?: FieldProblem[];
  reason?: Reason;
  retryAfterSeconds?: number;
}

/** A refusal that the caller is meant to read. It knows nothing of HTTP; the table of codes does. */
export class AppError extends Error {
  override readonly name = "AppError";
  readonly details: FieldProblem[];
  readonly reason?: Reason;
  readonly retryAfterSeconds?: number;

  constructor(
    readonly code: ErrorCode,
    { message, details = [], reason, retryAfterSeconds }: Particulars = {},
  ) {
    const fromDetails = details.map((problem) => [problem.field, problem.message].filter(Boolean).join(": "));
    super(message ?? (fromDetails.slice(0, 5).join(" ") || ERROR_CODES[code].message));
    this.details = details;
    this.reason = reason;
    this.retryAfterSeconds = retryAfterSeconds;
  }
}

export function invalid(field: string, message: string): AppError {
  return new AppError("VALIDATION_ERROR", { details: [{ field, message }] });
}

export function slotUnavailable(reason: Reason): AppError {
  return new AppError("SLOT_UNAVAILABLE", { reason, message: REASON_MESSAGES[reason] });
}

/** `field` names the input that pointed at the missing record, where that was not the address itself. */
export function notFound(code: ErrorCode, field?: string): AppError {
  const { message } = ERROR_CODES[code];
  return new AppError(code, { message, details: field ? [{ field, message }] : [] });
}

/** A rule's refusal, beside the field that it is about. */
export const refused: (code: ErrorCode, field: string) => AppError = notFound;

export function found<Row>(row: Row | null | undefined, code: ErrorCode, field?: string): Row {
  if (row == null) throw notFound(code, field);
  return row;
}

/** For `catch`, where a refusal is an answer and anything else is still a fault. */
export function nullIfRefused(error: unknown): null {
  if (error instanceof AppError) return null;
  throw error;
}
