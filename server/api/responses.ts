import { ERROR_CODES } from "@/lib/error-codes";
import type { AppError } from "@/server/platform/errors";
import { currentRequestId } from "@/server/platform/request";
import { describeFailure, toAppError } from "@/server/trpc/failure";
import type { Download } from "@/server/uploads/uploads";

export function baseHeaders(requestId: string): Headers {
  return new Headers({ "X-Request-Id": requestId, "Cache-Control": "no-store" });
}

export function addRetryAfter(headers: Headers, { retryAfterSeconds }: AppError): void {
  if (retryAfterSeconds) headers.set("Retry-After", String(retryAfterSeconds));
}

export function failureResponse(
  thrown: unknown,
  requestId = currentRequestId(),
  headers = baseHeaders(requestId),
): Response {
  const error = toAppError(thrown, requestId);
  addRetryAfter(headers, error);
  if (error.code === "UNAUTHORIZED") headers.set("WWW-Authenticate", "Bearer");
  // The rest of the body is still on its way, and nobody will read it.
  if (error.code === "PAYLOAD_TOO_LARGE") headers.set("Connection", "close");
  const body = { success: false, error: describeFailure(error, requestId) };
  return Response.json(body, { status: ERROR_CODES[error.code].status, headers });
}

/** Whatever a file holds, it runs no script and loads nothing, even when opened on its own. */
export function downloadResponse(
  { name, contentType, bytes, isPublic }: Download,
  headers: Headers = new Headers(),
): Response {
  const encodedName = encodeURIComponent(name).replace(/['()*]/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`);
  headers.set("Content-Type", contentType);
  headers.set("Content-Disposition", `${isPublic ? "inline" : "attachment"}; filename*=UTF-8''${encodedName}`);
  headers.set("Content-Security-Policy", "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:");
  headers.set("Cache-Control", isPublic ? "public, max-age=31536000, immutable" : "no-store");
  return new Response(typeof bytes === "function" ? bytes() : bytes, { headers });
}

/** For routes that a link in one of our own pages leads to. */
export function downloadOrFailure(download: Promise<Download>): Promise<Response> {
  return download.then(downloadResponse, (error: unknown) => failureResponse(error));
}

export function calendarResponse(
  calendar: string,
  headers: Headers = new Headers({ "Cache-Control": "no-store" }),
): Response {
  headers.set("Content-Type", "text/calendar; charset=utf-8");
  headers.set("Content-Disposition", 'attachment; filename="booking.ics"');
  return new Response(calendar, { headers });
}
