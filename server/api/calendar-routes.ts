import { noteProblem, readState } from "@/server/calendars/consent";
import { feedText } from "@/server/calendars/subscription";
import { found, invalid } from "@/server/platform/errors";
import { clientAddress, countAttempt } from "@/server/platform/rate-limits";
import { absoluteUrl } from "@/server/platform/urls";
import { toAppError } from "@/server/trpc/failure";
import { pageCaller } from "./browser";
import { failureResponse } from "./responses";

/** Where Microsoft and Google send the member back to. */
export async function handleConsent(request: Request): Promise<Response> {
  const { state = "", code } = Object.fromEntries(new URL(request.url).searchParams);
  const asked = readState(state);
  if (!asked) return Response.redirect(absoluteUrl("/"), 303);
  const taking = code
    ? pageCaller(request.headers, asked.slug).calendarConnections.takeConsent({ state, code })
    : Promise.reject(invalid("", "No access was given."));

  const problem = await taking.catch((error: unknown) => toAppError(error));
  if (problem) await noteProblem(asked.id, problem.details[0]?.message ?? problem.message);
  return Response.redirect(asked.back, 303);
}

export async function handleFeed(request: Request, file: string): Promise<Response> {
  try {
    await countAttempt("browsing", clientAddress(request.headers));
    const text = await feedText(found(/^([\w-]+)\.ics$/.exec(file)?.[1], "LINK_NOT_FOUND"));
    return new Response(text, {
      headers: { "Content-Type": "text/calendar; charset=utf-8", "Cache-Control": "no-store" },
    });
  } catch (error) {
    return failureResponse(error);
  }
}
