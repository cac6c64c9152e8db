import { ERROR_CODES, SAVED_EARLIER } from "@/lib/error-codes";
import type { Scope } from "@/server/auth/scope";
import type { Session } from "@/server/auth/session";
import { AppError } from "@/server/platform/errors";
import type { Context } from "./context";
import { toAppError } from "./failure";
import { withIdempotency } from "./idempotency";

type Result = { ok: true; data: unknown } | { ok: false; error: Error };

interface Write<Outcome> {
  ctx: Context & { scope?: Scope; own?: Session };
  callsOutside?: boolean;
  run: () => Promise<Outcome>;
}

/** A guest has no id. Their key is random, and their request carries their own tokens. */
function callerIdOf({ scope, own }: Write<unknown>["ctx"]): string {
  const memberId = scope && "id" in scope.actor ? scope.actor.id : undefined;
  return `screen ${scope?.organizationId} ${memberId ?? own?.user.id}`;
}

/**
 * Makes a write from one of our pages take effect once. Only a success uses up the key. What a procedure writes before
 * it refuses is kept, such as a wrong guess at a code.
 */
export async function oncePerKey<Outcome extends Result>({ ctx, callsOutside, run }: Write<Outcome>): Promise<Outcome> {
  if (!ctx.idempotency) return run();
  let outcome: Outcome | undefined;
  const request = { ...ctx.idempotency, callerId: callerIdOf(ctx), scope: ctx.scope, callsOutside };
  const answer = await withIdempotency(request, async () => {
    outcome = await run();
    if (outcome.ok) return { status: 200, body: outcome.data };
    const error = toAppError(outcome.error, ctx.requestId);
    if (ERROR_CODES[error.code].status >= 500) throw error;
    return null;
  }).catch((error: unknown) => {
    const isReused = error instanceof AppError && error.code === "IDEMPOTENCY_KEY_REUSED";
    throw isReused ? new AppError(error.code, { message: SAVED_EARLIER }) : error;
  });
  ctx.reply.isReplay = answer?.isReplay;
  return outcome && !answer?.isReplay ? outcome : ({ ok: true, data: answer?.body } as Outcome);
}
