import { lookup } from "node:dns";
import { isIP, type LookupFunction } from "node:net";
import ipaddr from "ipaddr.js";
import { Agent, fetch as undiciFetch, type RequestInit as UndiciRequest } from "undici";
import { DAY } from "@/lib/time/days";
import { now } from "./clock";
import { config } from "./config";
import { assertMayCallOutside } from "./open-transaction";

const TIMEOUT_MS = 10_000;
const MAX_RESPONSE_BYTES = 1024 * 1024;

export function isPublicAddress(address: string): boolean {
  return ipaddr.process(address).range() === "unicast";
}

/** Judges the very addresses that will be connected to, so a name cannot change its answer after a check. */
const publicLookup: LookupFunction = (hostname, options, done) => {
  lookup(hostname, { ...options, all: true }, (error, found) => {
    const first = found?.[0];
    if (error || !first) return done(error, "");
    if (!found.every(({ address }) => isPublicAddress(address)))
      return done(new Error(`${hostname} is not public.`), "");
    return options.all ? done(null, found) : done(null, first.address, first.family);
  });
};

const anywhere = new Agent();
const publicOnly = new Agent({ connect: { lookup: publicLookup } });

function isAllowedByOperator({ host, hostname }: URL): boolean {
  return config().OUTBOUND_ALLOW_HOSTS.some((allowed) => allowed === host || allowed === hostname);
}

/** What is wrong with an address that a merchant gave, as far as can be told without looking it up. */
export function outboundProblem(url: URL): string | undefined {
  if (isAllowedByOperator(url)) return undefined;
  if (url.protocol !== "https:") return "Must begin with https://.";
  const host = url.hostname.replace(/^\[|\]$/g, "");
  const isPrivate = isIP(host) ? !isPublicAddress(host) : /(^|\.)localhost\.?$/.test(host);
  return isPrivate ? "Must be a public address, unless the operator lists it in OUTBOUND_ALLOW_HOSTS." : undefined;
}

interface Init extends RequestInit {
  /** Leaves the answer's body unread, so that a long or slow one does no harm. */
  statusOnly?: boolean;
  maxBytes?: number;
}

export class AnswerTooLarge extends Error {}

/** Counts what it unpacks to, whatever `Content-Length` claims. */
async function readAtMost(body: AsyncIterable<Uint8Array> | null, maxBytes: number): Promise<Buffer<ArrayBuffer>> {
  const chunks = [];
  let size = 0;
  for await (const chunk of body ?? []) {
    size += chunk.length;
    if (size > maxBytes) throw new AnswerTooLarge(`The answer is larger than ${maxBytes} bytes.`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

async function send(
  url: URL,
  { statusOnly, maxBytes = MAX_RESPONSE_BYTES, ...init }: Init = {},
  dispatcher: Agent,
): Promise<Response> {
  assertMayCallOutside("An outside server");
  const signal = init.signal ?? AbortSignal.timeout(TIMEOUT_MS);
  const answer = await undiciFetch(url, { ...(init as UndiciRequest), dispatcher, signal, redirect: "manual" });
  if (statusOnly) void answer.body?.cancel().catch(() => undefined);
  const body = await readAtMost(statusOnly ? null : answer.body, maxBytes);
  return new Response(body.byteLength > 0 ? body : null, { status: answer.status, headers: [...answer.headers] });
}

export type Fetch = (url: string | URL, init?: Init) => Promise<Response>;

/** For addresses that we or the operator chose. Bounded in time and size, and follows no redirect. */
export const fetchTrusted: Fetch = (url, init) => send(new URL(url), init, anywhere);

/** The same for addresses that a merchant chose, which must not lead into the operator's own network. */
export const fetchUntrusted: Fetch = async (address, init) => {
  const url = new URL(address);
  const problem = outboundProblem(url);
  if (problem) throw new Error(`${url.host}: ${problem}`);
  return send(url, init, isAllowedByOperator(url) ? anywhere : publicOnly);
};

/** The seconds that an answer asks us to wait, up to a day. */
export function retryAfterOf({ headers }: Response): number | undefined {
  const given = headers.get("retry-after") ?? "";
  const seconds = /^\d+$/.test(given) ? Number(given) : (Date.parse(given) - now().getTime()) / 1000;
  return Number.isNaN(seconds) ? undefined : Math.min(Math.max(seconds, 0), DAY / 1000);
}
