import { TRPCError } from "@trpc/server";
import * as z from "zod";
import type { ErrorCode, FieldProblem } from "@/lib/error-codes";
import type { Reason } from "@/lib/reasons";
import { isPassingFault } from "@/server/platform/database-errors";
import { AppError } from "@/server/platform/errors";
import { log } from "@/server/platform/log";
import { validationError } from "@/server/platform/validation";

/** What a caller is told, over tRPC and REST alike. */
export interface Failure {
  code: ErrorCode;
  message: string;
  details: FieldProblem[];
  reason?: Reason;
  requestId: string;
}

const TRANSPORT_CODES: Partial<Record<TRPCError["code"], ErrorCode>> = {
  BAD_REQUEST: "VALIDATION_ERROR",
  PARSE_ERROR: "VALIDATION_ERROR",
  NOT_FOUND: "ROUTE_NOT_FOUND",
  METHOD_NOT_SUPPORTED: "METHOD_NOT_ALLOWED",
  UNSUPPORTED_MEDIA_TYPE: "UNSUPPORTED_MEDIA_TYPE",
};

/** Anything unforeseen is logged, and reaches the caller without its internals. */
export function toAppError(thrown: unknown, requestId?: string): AppError {
  const cause = thrown instanceof TRPCError ? (thrown.cause ?? thrown) : thrown;
  if (cause instanceof AppError) return cause;
  const transportCode = thrown instanceof TRPCError ? TRANSPORT_CODES[thrown.code] : undefined;
  if (transportCode) return cause instanceof z.ZodError ? validationError(cause.issues) : new AppError(transportCode);
  log().error({ err: cause, requestId }, "A request failed");
  return isPassingFault(cause)
    ? new AppError("SERVICE_UNAVAILABLE", { retryAfterSeconds: 2 })
    : new AppError("INTERNAL_ERROR");
}

export function describeFailure({ code, message, details, reason }: AppError, requestId: string): Failure {
  return { code, message, details, reason, requestId };
}
