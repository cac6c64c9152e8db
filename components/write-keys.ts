import { openForm } from "@/components/ui/replay";
import { tabMemory } from "@/components/ui/tab-memory";
import { IDEMPOTENCY_HEADER } from "@/lib/idempotency";
import { LIMITS } from "@/lib/limits";
import { MINUTE } from "@/lib/time/days";

interface Attempt {
  key: string;
  until: number;
  form: number;
}

/** Writes that may or may not have been saved, by their target. They outlive a reload. */
const unanswered = tabMemory<Record<string, Attempt>>("unanswered", () => ({}));

/** The body that each key is on its way with. */
const underWay = new Map<string, string>();

/** The procedure, and the record or the link that it is for. */
function targetOf(url: string, body: string): string {
  const named = Object.entries(JSON.parse(body || "{}") as object).filter(([name]) => /^id$|token$/i.test(name));
  return [url, ...named.map(([, value]) => String(value))].join(" ");
}

function attemptFor(target: string, body: string): Attempt {
  const earlier = unanswered.get()[target];
  if (earlier && earlier.until > Date.now() && (underWay.get(earlier.key) ?? body) === body) return earlier;
  // `crypto.randomUUID` is missing on pages that are not served over HTTPS.
  const key = crypto.getRandomValues(new Uint32Array(6)).join("-");
  return { key, until: Date.now() + LIMITS.idempotency.screenMinutes * MINUTE, form: openForm() };
}

/**
 * Sends a write with an idempotency key, which stays in use until the server has said what became of it. So pressing
 * again gives the first answer, and a changed attempt is stopped if the first was saved after all.
 */
export async function sendWithKey(
  url: string,
  request: RequestInit,
): Promise<{ response: Response; isFromEarlierForm: boolean }> {
  const body = String(request.body ?? "");
  const target = targetOf(url, body);
  const attempt = attemptFor(target, body);
  const { key } = attempt;
  unanswered.set({ ...unanswered.get(), [target]: attempt });
  underWay.set(key, body);
  try {
    const response = await fetch(url, { ...request, headers: { ...request.headers, [IDEMPOTENCY_HEADER]: key } });
    // The connection can still break in the middle of the answer.
    await response.clone().json();
    // These refusals come before the key is looked at, so they say nothing of an earlier attempt.
    if (response.status < 500 && ![401, 429].includes(response.status)) {
      unanswered.set(Object.fromEntries(Object.entries(unanswered.get()).filter(([, one]) => one.key !== key)));
    }
    return { response, isFromEarlierForm: attempt.form !== openForm() };
  } finally {
    underWay.delete(key);
  }
}
