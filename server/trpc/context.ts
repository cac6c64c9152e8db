import type { Scope } from "@/server/auth/scope";

export interface Context {
  requestId: string;
  clientAddress: string;
  /** Resolves the session or the API key, or refuses. Public procedures never call it. */
  authenticate: () => Promise<Scope>;
  /** A procedure sets `existing` when a creation found its record already there; REST then answers 200, not 201. */
  reply: { existing?: boolean };
}
