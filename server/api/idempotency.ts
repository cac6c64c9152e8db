import { createHash } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import { ERROR_CODES } from "@/lib/error-codes";
import { LIMITS } from "@/lib/limits";
import type { Permission } from "@/lib/permissions";
import type { Reach } from "@/lib/roles";
import { HOUR } from "@/lib/time/days";
import type { RememberedAnswer } from "@/prisma/generated/client";
import { permissionsOf } from "@/server/auth/actor";
import type { Credential } from "@/server/auth/credentials";
import type { Scope } from "@/server/auth/scope";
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

/** An answer, with what its caller could see at the time. */
interface Remembered extends Answer {
  permissions: readonly Permission[];
  reach: Reach;
}

function replayOf(first: RememberedAnswer, purpose: string, requestHash: string, { actor, reach }: Scope): Answer {
  if (first.requestHash !== requestHash) throw new AppError("IDEMPOTENCY_KEY_REUSED");
  const kept = first.sealedAnswer && (unseal(purpose, first.sealedAnswer) as Remembered | undefined);
  if (!kept)
    throw new AppError("IDEMPOTENCY_KEY_REUSED", {
      message: "This request was answered before, but that answer has been erased.",
    });
  const held = permissionsOf(actor);
  if (!kept.permissions.every((permission) => held.includes(permission)) || !isDeepStrictEqual(kept.reach, reach)) {
    throw new AppError("FORBIDDEN", {
      message: "This request was answered before, when its credential had other access.",
    });
  }
  return { status: kept.status, body: kept.body };
}

const idsIn = (answer: Answer) => [
  ...new Set(JSON.stringify(answer).match(/[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/g)),
];

interface Keyed {
  caller: Credential;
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
  { caller: { id: credentialId, scope }, key, request, body, requestId }: Keyed,
  work: () => Promise<Answer>,
): Promise<Answer & { isReplay: boolean }> {
  const [keyHash, requestHash] = [keyHashOf(credentialId, key), requestHashOf(request, body)];
  const purpose = `answer ${keyHash}`;
  return transaction(async (tx) => {
    await lock(tx, [purpose]);
    const first = await tx.rememberedAnswer.findUnique({ where: { keyHash, expiresAt: { gt: now() } } });
    if (first) return { ...replayOf(first, purpose, requestHash, scope), isReplay: true };
    const answer = await joining(tx, () => asOneTransaction(work)).catch((error: unknown) =>
      refusalAsAnswer(error, requestId),
    );
    const expiresAt = new Date(now().getTime() + LIMITS.idempotency.hours * HOUR);
    const kept: Remembered = { ...answer, permissions: permissionsOf(scope.actor), reach: scope.reach };
    const data = { requestHash, sealedAnswer: seal(purpose, kept), recordIds: idsIn(answer), expiresAt };
    await tx.rememberedAnswer.upsert({ where: { keyHash }, create: { keyHash, ...data }, update: data });
    return { ...answer, isReplay: false };
  });
}
