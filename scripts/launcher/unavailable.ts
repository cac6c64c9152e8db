import type { IncomingMessage, ServerResponse } from "node:http";
import { currentRequestId, nameRoute } from "@/server/platform/request";

const RETRY_SECONDS = "5";

const page = (message: string) => `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>Back in a moment</title>
<main style="font: 1rem/1.5 system-ui, sans-serif; max-width: 26rem; margin: 25vh auto; padding: 0 1.5rem">
<h1 style="font-size: 1.375rem">Back in a moment</h1>
<p>${message} This page will try again by itself.</p>
</main>
</html>
`;

/** Answers 503 without the app's help: as the API's failure to programs, and as a page to people. */
export function answerUnavailable({ url = "" }: IncomingMessage, response: ServerResponse, message: string): void {
  nameRoute("unavailable");
  const headers = { "Retry-After": RETRY_SECONDS, "Cache-Control": "no-store", "X-Frame-Options": "DENY" };
  if (url.startsWith("/api/")) {
    const error = { code: "SERVICE_UNAVAILABLE", message, details: [], requestId: currentRequestId() };
    response.writeHead(503, { ...headers, "Content-Type": "application/json" });
    response.end(JSON.stringify({ success: false, error }));
  } else {
    response.writeHead(503, { ...headers, "Content-Type": "text/html; charset=utf-8", Refresh: RETRY_SECONDS });
    response.end(page(message));
  }
}
