// A customer's link can move, cancel and accept. Whoever may only read gets a link in its place that only shows.

import { createCipheriv, createHash } from "node:crypto";
import type { Permission } from "@/lib/permissions";
import type { Reach } from "@/lib/roles";
import { isViewToken, VIEW_TOKEN_PREFIX } from "@/lib/view-links";
import { config } from "@/server/platform/config";
import { sign } from "@/server/platform/secrets";
import { type Actor, permissionsOf } from "./actor";

/** The first part of each link's path, what it takes to do what the link can, and the length of its token. */
const LINKS = {
  manage: { needs: "bookings:write", length: 32 },
  order: { needs: "bookings:write", length: 32 },
  offer: { needs: "waitlist:write", length: 32 },
  unsubscribe: { needs: "customers:write", length: 16 },
} as const satisfies Record<string, { needs: Permission; length: number }>;

export type LinkKind = keyof typeof LINKS;

export const EVERY_LINK = Object.keys(LINKS) as LinkKind[];

const CHECK_BYTES = 16;

const checkOf = (token: string) => Buffer.from(sign("view link check", token), "base64url").subarray(0, CHECK_BYTES);

/** Encrypts and decrypts alike. The check doubles as the nonce, so one token always gives the same link. */
function crypt(check: Buffer, bytes: Buffer): Buffer {
  const key = createHash("sha256").update(sign("view link key", "")).digest();
  return createCipheriv("aes-256-ctr", key, check).update(bytes);
}

function viewTokenOf(token: string): string {
  if (isViewToken(token)) return token;
  const check = checkOf(token);
  return VIEW_TOKEN_PREFIX + Buffer.concat([check, crypt(check, Buffer.from(token))]).toString("base64url");
}

/** The stored token that a link stands for. A forged one comes back as it is, and so finds nothing. */
export function storedTokenOf(given: string): string {
  const bytes = Buffer.from(isViewToken(given) ? given.slice(VIEW_TOKEN_PREFIX.length) : "", "base64url");
  if (bytes.length <= CHECK_BYTES) return given;
  const check = bytes.subarray(0, CHECK_BYTES);
  const token = crypt(check, bytes.subarray(CHECK_BYTES)).toString();
  return checkOf(token).equals(check) ? token : given;
}

/** A member who is tied to one resource gets none, since a link also leads to the customer's other bookings. */
export function linksWithheldFrom({ actor, reach }: { actor: Actor; reach: Reach }): LinkKind[] {
  const held = permissionsOf(actor);
  return EVERY_LINK.filter((kind) => reach.resourceId !== null || !held.includes(LINKS[kind].needs));
}

const LINK = new RegExp(`((?:/|%2F)(${EVERY_LINK.join("|")})(?:/|%2F))([\\w-]+)`, "gi");

function inText(text: string, kinds: readonly LinkKind[]): string {
  const { host } = new URL(config().APP_URL);
  return text.replace(LINK, (link, path: string, kind: LinkKind, token: string, at: number) => {
    // Another site's address is left alone. A template can cut our own token short, or write on after it.
    const isOurs = token.length === LINKS[kind]?.length || text.slice(0, at).endsWith(host);
    return kinds.includes(kind) && isOurs ? path + viewTokenOf(token) : link;
  });
}

/** iCalendar folds its lines anywhere, also in the middle of a link. */
function inCalendar(text: string, kinds: readonly LinkKind[]): string {
  return text.replace(/^.*(?:\r\n .*)*/gm, (folded) => {
    const line = folded.replaceAll("\r\n ", "");
    const changed = inText(line, kinds);
    return changed === line ? folded : fold(changed);
  });
}

function fold(line: string): string {
  const parts = [""];
  for (const letter of line) {
    if (Buffer.byteLength(parts.at(-1) + letter) > 74) parts.push("");
    parts[parts.length - 1] += letter;
  }
  return parts.join("\r\n ");
}

const MENTIONS_LINK = new RegExp(LINK.source, "i");

/** Any answer with its links replaced, wherever in it they stand: in a field, a message or an invitation. */
export function withViewLinks<Value>(answer: Value, kinds: readonly LinkKind[], tokenFields: string[] = []): Value {
  function walk(value: unknown, name: string): unknown {
    if (typeof value === "string") {
      if (tokenFields.includes(name)) return viewTokenOf(value);
      if (value.startsWith("BEGIN:VCALENDAR")) return inCalendar(value, kinds);
      return MENTIONS_LINK.test(value) ? inText(value, kinds) : value;
    }
    if (Array.isArray(value)) return value.map((inner) => walk(inner, ""));
    if (typeof value !== "object" || value === null || Object.getPrototypeOf(value) !== Object.prototype) return value;
    return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, walk(inner, key)]));
  }
  return kinds.length === 0 ? answer : (walk(answer, "") as Value);
}
