import type { Audience } from "@/lib/sign-in";
import type { Scope } from "@/server/auth/scope";
import type { Session } from "@/server/auth/session";
import type { Allowance } from "@/server/platform/rate-limits";
import type { KeyedRequest } from "./idempotency";

export interface Context {
  requestId: string;
  clientAddress: string;
  /** Resolves the session or the API key, or refuses. Public procedures never call it. */
  authenticate: () => Promise<Scope>;
  /** Always null over REST, where cookies count for nothing. */
  session: (audience: Audience) => Promise<Session | null>;
  /** Reads the request's body as a file, and refuses a larger one. */
  file: (maxBytes: number) => Promise<Buffer>;
  /** The same, a piece at a time. */
  fileStream: (maxBytes: number) => AsyncIterable<Uint8Array>;
  /** Hears how the caller's allowance stands, once a public procedure has counted them. */
  onCounted?: (allowance: Allowance) => void;
  /** Set for a write from one of our pages. REST keeps its own answers, in their own shape. */
  idempotency?: Pick<KeyedRequest, "key" | "content">;
  /** A procedure sets `existing` when a creation found its record already there; REST then answers 200, not 201. */
  reply: { existing?: boolean; isReplay?: boolean };
}
