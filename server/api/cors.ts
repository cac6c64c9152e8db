import { originsFor } from "@/server/portals/public-catalog";
import type { Match } from "./rest-routes";

const EXPOSED = "X-Request-Id, Retry-After, RateLimit-Limit, RateLimit-Remaining, RateLimit-Reset";

/** Lets the portal's listed sites read the answer. Cookies never count here, so none are allowed. */
export async function allowOrigin(request: Request, matches: Match[], headers: Headers): Promise<void> {
  headers.set("Vary", "Origin");
  const origin = request.headers.get("origin");
  if (!origin || !(await originsFor(matches[0]?.parameters ?? {})).includes(origin)) return;
  headers.set("Access-Control-Allow-Origin", origin);
  headers.set("Access-Control-Expose-Headers", EXPOSED);
  if (request.method !== "OPTIONS") return;
  headers.set("Access-Control-Allow-Methods", matches.map(({ route }) => route.method).join(", "));
  headers.set("Access-Control-Allow-Headers", "Content-Type");
  headers.set("Access-Control-Max-Age", "600");
}
