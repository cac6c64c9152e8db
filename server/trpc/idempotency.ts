import { createHash } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { IDEMPOTENCY_HEADER } from "@/lib/idempotency";
import { LIMITS } from "@/lib/limits";
import type { Permission } from "@/lib/permissions";
import type { Reach } from "@/lib/roles";
import { HOUR, MINUTE } from "@/lib/time/days";
import type { RememberedAnswer } from "@/prisma/generated/client";
import { permissionsOf } from "@/server/auth/actor";
import type { Scope } from "@/server/auth/scope";
import { now } from "@/server/platform/clock";
import { type Database, db, joining } from "@/server/platform/database";
import { seal, unseal } from "@/server/platform/encryption";
import { AppError, invalid } from "@/server/platform/errors";
import { fairQueue } from "@/server/platform/fair-queue";
import { hashToken } from "@/server/platform/secrets";
import { lock, transaction } from "@/server/platform/transaction";

/** What a route answers, apart from the headers that are new each time. */
export interface Answer {
  status: number;
  body: unknown;
}

export interface KeyedRequest {
  /** Whose key it is. Two callers can use the same one. */
  callerId: string;
  key: string;
  /** What makes it the same request, such as its address and its body. */
  content: (string | Buffer)[];
  scope?: Scope;
  /** It waits for an outside server, and so cannot run in a transaction. */
  callsOutside?: boolean;
}

/** Gives null where nothing was done, which leaves the key unused. */
type Work = () => Promise<Answer | null>;

export type KeyedAnswer = Answer & { isReplay: boolean };

/** An answer, with what its caller could see at the time. */
interface StoredAnswer extends Answer {
  permissions: readonly Permission[];
  reach?: Reach;
}

interface Entry {
  keyHash: string;
  requestHash: string;
  scope?: Scope;
}

const WAIT = { times: 40, milliseconds: 250 };

const purposeOf = (keyHash: string) => `answer ${keyHash}`;

function entryOf({ callerId, key, content, scope }: KeyedRequest): Entry {
  if (key === "" || key.length > LIMITS.idempotency.keyLength) {
    throw invalid(IDEMPOTENCY_HEADER, `Must be 1 to ${LIMITS.idempotency.keyLength} characters.`);
  }
  const requestHash = content.reduce((hash, part) => hash.update(part), createHash("sha256")).digest("hex");
  return { keyHash: hashToken(`${callerId} ${key}`), requestHash, scope };
}

const permissionsIn = (scope?: Scope) => (scope ? permissionsOf(scope.actor) : []);

function replayOf(first: RememberedAnswer, { keyHash, scope }: Entry): KeyedAnswer {
  const kept = unseal(purposeOf(keyHash), first.sealedAnswer) as StoredAnswer | undefined;
  if (!kept) {
    throw new AppError("IDEMPOTENCY_KEY_REUSED", {
      message: "This request was answered before, but that answer has been erased.",
    });
  }
  const held = permissionsIn(scope);
  if (!kept.permissions.every((one) => held.includes(one)) || !isDeepStrictEqual(kept.reach, scope?.reach)) {
    throw new AppError("FORBIDDEN", {
      message: "This request was answered before, when its credential had other access.",
    });
  }
  return { status: kept.status, body: kept.body, isReplay: true };
}

/** Locks the key until the transaction ends. */
async function findEarlier(tx: Database, { keyHash, requestHash }: Entry): Promise<RememberedAnswer | null> {
  await lock(tx, [purposeOf(keyHash)]);
  const first = await tx.rememberedAnswer.findUnique({ where: { keyHash, expiresAt: { gt: now() } } });
  if (first && first.requestHash !== requestHash) throw new AppError("IDEMPOTENCY_KEY_REUSED");
  return first;
}

const idsIn = (value: unknown) => [
  ...new Set(JSON.stringify(value).match(/[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/g)),
];

/** Without an answer, it marks the key as under way. */
async function store(tx: Database, { keyHash, requestHash, scope }: Entry, answer?: Answer): Promise<void> {
  const { hours, underWayMinutes } = LIMITS.idempotency;
  const kept: StoredAnswer | undefined = answer && {
    ...answer,
    permissions: permissionsIn(scope),
    reach: scope?.reach,
  };
  const data = {
    requestHash,
    isUnderWay: !kept,
    sealedAnswer: kept ? seal(purposeOf(keyHash), kept) : null,
    // The actor of a link or an account is a customer, whose erasure must find this row.
    recordIds: idsIn([answer, scope?.actor]),
    expiresAt: new Date(now().getTime() + (kept ? hours * HOUR : underWayMinutes * MINUTE)),
  };
  await tx.rememberedAnswer.upsert({ where: { keyHash }, create: { keyHash, ...data }, update: data });
}

/** The writes and the answer commit together, so a crash leaves both or neither. */
function runInTransaction(entry: Entry, work: Work): Promise<KeyedAnswer | null> {
  return transaction(async (tx) => {
    const first = await findEarlier(tx, entry);
    if (first) return replayOf(first, entry);
    const answer = await joining(tx, work);
    if (answer) await store(tx, entry, answer);
    return answer && { ...answer, isReplay: false };
  });
}

// Such requests wait together for one server, and would otherwise all take a connection at the same moment.
const keyQueue = fairQueue("idempotency keys", 4);
const inTurn = <Result>({ scope, keyHash }: Entry, work: () => Promise<Result>) =>
  keyQueue(scope?.organizationId ?? keyHash, work);

/** Takes the key, or gives the finished request that has it. It waits without a connection. */
async function claim(entry: Entry): Promise<RememberedAnswer | null> {
  for (let waited = 0; waited < WAIT.times; waited++) {
    const first = await inTurn(entry, () =>
      transaction(async (tx) => {
        const found = await findEarlier(tx, entry);
        if (!found) await store(tx, entry);
        return found;
      }),
    );
    if (!first?.isUnderWay) return first;
    await sleep(WAIT.milliseconds);
  }
  throw new AppError("SERVICE_UNAVAILABLE", { retryAfterSeconds: 5 });
}

async function runOutsideTransaction(entry: Entry, work: Work): Promise<KeyedAnswer | null> {
  const first = await claim(entry);
  if (first) return replayOf(first, entry);
  const release = () => db().rememberedAnswer.deleteMany({ where: { keyHash: entry.keyHash, isUnderWay: true } });
  const answer = await work().catch(async (error: unknown) => {
    await release();
    throw error;
  });
  await (answer ? store(db(), entry, answer) : release());
  return answer && { ...answer, isReplay: false };
}

/** Runs `work` once for the key. A duplicate that arrives meanwhile waits for the first one's answer. */
export function withIdempotency(request: KeyedRequest, work: () => Promise<Answer>): Promise<KeyedAnswer>;
export function withIdempotency(request: KeyedRequest, work: Work): Promise<KeyedAnswer | null>;
export function withIdempotency(request: KeyedRequest, work: Work): Promise<KeyedAnswer | null> {
  return (request.callsOutside ? runOutsideTransaction : runInTransaction)(entryOf(request), work);
}
