import { ERROR_CODES } from "@/lib/error-codes";
import type { AppError } from "@/server/platform/errors";
import { describeFailure, toAppError } from "@/server/trpc/failure";

export function baseHeaders(requestId: string): Headers {
  return new Headers({ "X-Request-Id": requestId, "Cache-Control": "no-store" });
}

export function addRetryAfter(headers: Headers, { retryAfterSeconds }: AppError): void {
  if (retryAfterSeconds) headers.set("Retry-After", String(retryAfterSeconds));
}

export function failureResponse(thrown: unknown, requestId: string, headers = baseHeaders(requestId)): Response {
  const error = toAppError(thrown, requestId);
  addRetryAfter(headers, error);
  if (error.code === "UNAUTHORIZED") headers.set("WWW-Authenticate", "Bearer");
  // The rest of the body is still on its way, and nobody will read it.
  if (error.code === "PAYLOAD_TOO_LARGE") headers.set("Connection", "close");
  const body = { success: false, error: describeFailure(error, requestId) };
  return Response.json(body, { status: ERROR_CODES[error.code].status, headers });
}

export function calendarResponse(
  calendar: string,
  headers: Headers = new Headers({ "Cache-Control": "no-store" }),
): Response {
  headers.set("Content-Type", "text/calendar; charset=utf-8");
  headers.set("Content-Disposition", 'attachment; filename="booking.ics"');
  return new Response(calendar, { headers });
}
