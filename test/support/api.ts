import type { Page } from "@/lib/schemas/lists";
import { API_BASE, handleRest } from "@/server/api/rest";
import type { Failure } from "@/server/trpc/failure";
import { PNG } from "./files";

export type Fields = Record<string, unknown>;
export type Row = Fields & { id: string };

export interface Reply<Data = Row> {
  status: number;
  headers: Headers;
  /** The status, and for a refusal what is to blame: "201", "409 BOOKED_OUT", "400 endsAt", "404 BLOCK_NOT_FOUND". */
  outcome: string;
  text: string;
  data: Data;
  meta: Page<never>["meta"];
  error: Failure;
}

export function outcomeOf(status: number, error?: Failure): string {
  const fields = error?.code === "VALIDATION_ERROR" ? new Set(error.details.map(({ field }) => field)) : undefined;
  return [status, fields ? [...fields].join() : (error?.reason ?? error?.code)].filter(Boolean).join(" ");
}

/** How often each outcome occurred. */
export function tally(replies: { outcome: string }[]): Record<string, number> {
  const counts: Record<string, number> = {};
  for (const { outcome } of replies) counts[outcome] = (counts[outcome] ?? 0) + 1;
  return counts;
}

export function atOnce<Result>(count: number, request: (index: number) => Promise<Result>): Promise<Result[]> {
  return Promise.all(Array.from({ length: count }, (_, index) => request(index)));
}

/** For steps that a test only builds on. */
export async function succeeded<Data>(pending: Promise<Pick<Reply<Data>, "status" | "text" | "data">>): Promise<Data> {
  const { status, text, data } = await pending;
  if (status >= 300) throw new Error(`Expected success, but got ${status}: ${text}`);
  return data;
}

/** An outside program with an API key. Its requests go straight to the REST handler, without a socket. */
export class Api {
  constructor(
    readonly key?: string,
    private readonly headers?: Record<string, string>,
  ) {}

  async fetch<Data = Row>(
    path: string,
    init: RequestInit & { headers?: Record<string, string> },
  ): Promise<Reply<Data>> {
    const authorization = this.key ? { authorization: `Bearer ${this.key}` } : undefined;
    const response = await handleRest(
      new Request(`http://localhost:3000${API_BASE}${path}`, {
        ...init,
        headers: { "content-type": "application/json", ...authorization, ...this.headers, ...init.headers },
      }),
    );
    const { status, headers } = response;
    const text = await response.text();
    const body = headers.get("content-type")?.startsWith("application/json") ? JSON.parse(text) : {};
    return { ...body, status, headers, text, outcome: outcomeOf(status, body.error) };
  }

  /** Puts the input where the method takes it: in the body or in the query. */
  send<Data = Row>(method: string, path: string, input?: object, file?: Uint8Array<ArrayBuffer>): Promise<Reply<Data>> {
    if (!file && (method === "POST" || method === "PATCH"))
      return this.fetch(path, { method, body: JSON.stringify(input) });
    const given = Object.entries(input ?? {}).filter(([, value]) => value !== undefined);
    const query = new URLSearchParams(given.map(([name, value]) => [name, String(value)]));
    return this.fetch(given.length > 0 ? `${path}?${query}` : path, { method, body: file });
  }

  get<Data = Row>(path: string, query?: object): Promise<Reply<Data>> {
    return this.send("GET", path, query);
  }

  post<Data = Row>(path: string, body?: object): Promise<Reply<Data>> {
    return this.send("POST", path, body);
  }

  patch<Data = Row>(path: string, body: object): Promise<Reply<Data>> {
    return this.send("PATCH", path, body);
  }

  upload(name: string, body: Uint8Array<ArrayBuffer> = PNG, purpose = "ANSWER"): Promise<Reply> {
    return this.fetch(`/uploads?${new URLSearchParams({ name, purpose })}`, { method: "POST", body });
  }

  delete(path: string): Promise<Reply> {
    return this.send("DELETE", path);
  }

  // These three give the data alone, and throw on a refusal.

  read<Data = Row>(path: string, query?: object): Promise<Data> {
    return succeeded(this.get<Data>(path, query));
  }

  create<Data = Row>(path: string, body?: object): Promise<Data> {
    return succeeded(this.post<Data>(path, body));
  }

  change<Data = Row>(path: string, body: object): Promise<Data> {
    return succeeded(this.patch<Data>(path, body));
  }
}
