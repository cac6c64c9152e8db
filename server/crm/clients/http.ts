import * as z from "zod";
import { LIMITS } from "@/lib/limits";
import { MEGABYTE } from "@/lib/uploads";
import { AnswerTooLarge, type Fetch, fetchUntrusted, retryAfterOf } from "@/server/platform/outbound";
import { CrmFailure } from "./client";

export interface Login {
  token: string;
  /** Where its requests go. */
  origin: string;
}

const PAUSE_SECONDS = 60;
const problem = z.union([
  z.array(z.object({ message: z.string() })).transform((all) => all.map(({ message }) => message).join(" ")),
  z.object({ error: z.object({ message: z.string() }) }).transform(({ error }) => error.message),
  z.object({ error_description: z.string() }).transform(({ error_description }) => error_description),
]);

async function reach(send: Fetch, url: string, init: RequestInit): Promise<Response> {
  try {
    return await send(url, { ...init, maxBytes: LIMITS.crm.answerMegabytes * MEGABYTE });
  } catch (error) {
    if (error instanceof AnswerTooLarge) throw new CrmFailure("The answer is too large. Narrow the question.");
    throw new CrmFailure(`${new URL(url).host} could not be reached.`, 0);
  }
}

async function requireSuccess(response: Response): Promise<Response> {
  if (response.ok) return response;
  const { status } = response;
  const body = await response.clone().text();
  const words = problem.safeParse(await response.json().catch(() => undefined)).data ?? "";
  const isThrottled = status === 429 || body.includes("REQUEST_LIMIT_EXCEEDED");
  const wait = isThrottled
    ? (retryAfterOf(response) ?? PAUSE_SECONDS)
    : status >= 500 || body.includes("UNABLE_TO_LOCK_ROW")
      ? (retryAfterOf(response) ?? 0)
      : undefined;
  throw new CrmFailure(
    `The CRM answered ${status}. ${words
      .replace(/\p{Cc}/gu, " ")
      .slice(0, 500)
      .toWellFormed()}`.trim(),
    wait,
  );
}

export async function answerAs<Shape extends z.ZodType>(shape: Shape, response: Response): Promise<z.output<Shape>> {
  const { data, success } = shape.safeParse(await response.json().catch(() => undefined));
  if (!success) throw new CrmFailure("The CRM's answer cannot be read.", 0);
  return data;
}

export async function askForToken(
  send: Fetch,
  url: string,
  form: Record<string, string>,
): Promise<{ access_token: string; instance_url?: string }> {
  const body = new URLSearchParams({ grant_type: "client_credentials", ...form }).toString();
  const response = await reach(send, url, {
    method: "POST",
    body,
    headers: { "Content-Type": "application/x-www-form-urlencoded" },
  });
  return answerAs(
    z.object({ access_token: z.string(), instance_url: z.url().optional() }),
    await requireSuccess(response),
  );
}

export type Send = (method: string, path: string, body?: object, headers?: Record<string, string>) => Promise<Response>;

/** Signs in when first used, and again when the token has expired. A link to a next page may not lead elsewhere. */
export function senderFor(signIn: () => Promise<Login>, usual: Record<string, string> = {}): Send {
  let login: Login | undefined;
  return async (method, path, body, more) => {
    async function send({ token, origin }: Login) {
      const url = new URL(path, origin);
      if (url.origin !== new URL(origin).origin) throw new CrmFailure("The CRM pointed to another server.");
      const headers = {
        ...usual,
        ...more,
        Authorization: `Bearer ${token}`,
        Accept: "application/json",
        "Content-Type": "application/json",
      };
      return reach(fetchUntrusted, url.href, { method, headers, body: body && JSON.stringify(body) });
    }
    const response = await send((login ??= await signIn()));
    return requireSuccess(response.status === 401 ? await send((login = await signIn())) : response);
  };
}

/** Until there are `limit` records, or no more. */
export async function collect<Row>(
  first: string,
  limit: number,
  read: (path: string) => Promise<[rows: Row[], next: string | undefined]>,
): Promise<Row[]> {
  const rows: Row[] = [];
  for (let path: string | undefined = first, pages = 0; path && rows.length < limit && pages <= limit; pages++) {
    const [more, next]: [Row[], string | undefined] = await read(path);
    rows.push(...more);
    path = next;
  }
  return rows.slice(0, limit);
}
