import { createHash } from "node:crypto";
import { ERROR_CODES } from "@/lib/error-codes";
import { LIMITS } from "@/lib/limits";
import { HOUR } from "@/lib/time/days";
import { now } from "@/server/platform/clock";
import { joining } from "@/server/platform/database";
import { seal, unseal } from "@/server/platform/encryption";
import { AppError, invalid } from "@/server/platform/errors";
import { hashToken } from "@/server/platform/secrets";
import { asOneTransaction, lock, transaction } from "@/server/platform/transaction";
import { describeFailure, toAppError } from "@/server/trpc/failure";

export const IDEMPOTENCY_HEADER = "Idempotency-Key";

/** What a route answers, apart from the headers that are new each time. */
export interface Answer {
  status: number;
  body: unknown;
}

/** These say nothing of the request's effect, so it can be mended or sent again under the same key. */
const NOT_REMEMBERED = [400, 401, 403, 413, 415, 429];

function keyHashOf(credentialId: string, key: string): string {
  if (key === "" || key.length > LIMITS.idempotency.keyLength) {
    throw invalid(IDEMPOTENCY_HEADER, `Must be 1 to ${LIMITS.idempotency.keyLength} characters.`);
  }
  return hashToken(`${credentialId} ${key}`);
}

function requestHashOf({ method, url }: Request, body: Buffer): string {
  const { pathname, search } = new URL(url);
  return createHash("sha256").update(`${method} ${pathname}${search}\n`).update(body).digest("hex");
}

function refusalAsAnswer(thrown: unknown, requestId: string): Answer {
  const error = toAppError(thrown, requestId);
  const { status } = ERROR_CODES[error.code];
  if (status >= 500 || NOT_REMEMBERED.includes(status)) throw error;
  return { status, body: { success: false, error: describeFailure(error, requestId) } };
}

interface Keyed {
  credentialId: string;
  key: string;
  request: Request;
  body: Buffer;
  requestId: string;
}

/**
 * Runs `work` once for the key. Its writes and its answer commit together, so a crash leaves both or neither, and a
 * duplicate that arrives meanwhile waits for the first.
 */
export function once(
  { credentialId, key, request, body, requestId }: Keyed,
  work: () => Promise<Answer>,
): Promise<Answer & { isReplay: boolean }> {
  const [keyHash, requestHash] = [keyHashOf(credentialId, key), requestHashOf(request, body)];
  const purpose = `answer ${keyHash}`;
  return transaction(async (tx) => {
    await lock(tx, [purpose]);
    const first = await tx.rememberedAnswer.findUnique({ where: { keyHash, expiresAt: { gt: now() } } });
    if (first) {
      const answer = first.requestHash === requestHash && (unseal(purpose, first.sealedAnswer) as Answer | undefined);
      if (!answer) throw new AppError("IDEMPOTENCY_KEY_REUSED");
      return { ...answer, isReplay: true };
    }
    const answer = await joining(tx, () => asOneTransaction(work)).catch((error: unknown) =>
      refusalAsAnswer(error, requestId),
    );
    const expiresAt = new Date(now().getTime() + LIMITS.idempotency.hours * HOUR);
    const data = { requestHash, sealedAnswer: seal(purpose, answer), expiresAt };
    await tx.rememberedAnswer.upsert({ where: { keyHash }, create: { keyHash, ...data }, update: data });
    return { ...answer, isReplay: false };
  });
}
