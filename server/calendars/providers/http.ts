import { setTimeout as sleep } from "node:timers/promises";
import type * as z from "zod";
import { LIMITS } from "@/lib/limits";
import { MEGABYTE } from "@/lib/uploads";
import { AnswerTooLarge, type Fetch, fetchUntrusted, outboundProblem, retryAfterOf } from "@/server/platform/outbound";
import { CalendarFailure, unreadableAnswer } from "./provider";

const SHORT_WAIT_SECONDS = 5;
const USUAL_WAIT_SECONDS = 60;
const ATTEMPTS = 3;

interface Init extends RequestInit {
  /** Of the answer, at most. */
  megabytes?: number;
}

async function once(
  send: Fetch,
  url: string | URL,
  { megabytes = LIMITS.calendars.megabytes, ...init }: Init = {},
): Promise<Response> {
  try {
    return await send(url, { ...init, maxBytes: megabytes * MEGABYTE });
  } catch (error) {
    if (error instanceof AnswerTooLarge) throw new CalendarFailure(`The calendar is larger than ${megabytes} MB.`);
    const problem = send === fetchUntrusted && outboundProblem(new URL(url));
    throw new CalendarFailure(problem || `${new URL(url).host} could not be reached.`);
  }
}

/** Sits out a short `Retry-After`, and hands a long one to the caller. */
export async function patiently(send: Fetch, url: string | URL, init?: Init): Promise<Response> {
  for (let attempt = 1; ; attempt++) {
    const response = await once(send, url, init);
    if (response.status !== 429 && !(response.status === 503 && response.headers.has("retry-after"))) return response;
    const retryAfterSeconds = retryAfterOf(response) ?? USUAL_WAIT_SECONDS;
    if (retryAfterSeconds > SHORT_WAIT_SECONDS || attempt === ATTEMPTS) {
      throw new CalendarFailure(`${new URL(url).host} has asked for a pause.`, { retryAfterSeconds });
    }
    await sleep(retryAfterSeconds * 1000);
  }
}

export function requireOk(response: Response): Response {
  if (!response.ok)
    throw new CalendarFailure(`The calendar's server answered ${response.status}.`, {
      isOfRequest: response.status < 500,
    });
  return response;
}

export async function readAs<Shape extends z.ZodType>(shape: Shape, response: Response): Promise<z.output<Shape>> {
  const { data, success } = shape.safeParse(
    await requireOk(response)
      .json()
      .catch(() => undefined),
  );
  return success ? data : unreadableAnswer();
}

export const isGone = ({ status }: Response): boolean => status === 404 || status === 410;

/** Calls `next` until it gives no further page. */
export async function everyPage(next: (page: string | undefined) => Promise<string | undefined>): Promise<void> {
  let page = await next(undefined);
  for (let count = 1; page; count++) {
    if (count >= LIMITS.calendars.pages)
      throw new CalendarFailure(`The calendar has over ${LIMITS.calendars.pages} pages.`);
    page = await next(page);
  }
}
