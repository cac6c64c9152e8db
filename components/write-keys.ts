import { tabMemory } from "@/components/ui/tab-memory";
import { IDEMPOTENCY_HEADER } from "@/lib/idempotency";
import { LIMITS } from "@/lib/limits";
import { MINUTE } from "@/lib/time/days";

/** Writes that may or may not have been saved, by their target. They outlive a reload. */
const unanswered = tabMemory<Record<string, { key: string; until: number }>>("unanswered", () => ({}));

/** The body that each key is on its way with. */
const underWay = new Map<string, string>();

/** The procedure, and the record or the link that it is for. */
function targetOf(url: string, body: string): string {
  const named = Object.entries(JSON.parse(body || "{}") as object).filter(([name]) => /^id$|token$/i.test(name));
  return [url, ...named.map(([, value]) => String(value))].join(" ");
}

function keyFor(target: string, body: string): string {
  const earlier = unanswered.get()[target];
  const isSameIntent = earlier && earlier.until > Date.now() && (underWay.get(earlier.key) ?? body) === body;
  // `crypto.randomUUID` is missing on pages that are not served over HTTPS.
  return isSameIntent ? earlier.key : crypto.getRandomValues(new Uint32Array(6)).join("-");
}

/**
 * Sends a write with an idempotency key, which stays in use until the server has said what became of it. So pressing
 * again gives the first answer, and a changed attempt is stopped if the first was saved after all.
 */
export async function sendWithKey(url: string, request: RequestInit): Promise<Response> {
  const body = String(request.body ?? "");
  const target = targetOf(url, body);
  const key = keyFor(target, body);
  const until = Date.now() + LIMITS.idempotency.screenMinutes * MINUTE;
  unanswered.set({ ...unanswered.get(), [target]: { key, until } });
  underWay.set(key, body);
  try {
    const response = await fetch(url, { ...request, headers: { ...request.headers, [IDEMPOTENCY_HEADER]: key } });
    // The connection can still break in the middle of the answer.
    await response.clone().json();
    // These refusals come before the key is looked at, so they say nothing of an earlier attempt.
    if (response.status < 500 && ![401, 429].includes(response.status)) {
      unanswered.set(Object.fromEntries(Object.entries(unanswered.get()).filter(([, one]) => one.key !== key)));
    }
    return response;
  } finally {
    underWay.delete(key);
  }
}
