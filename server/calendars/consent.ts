import * as z from "zod";
import { type consentInput, PROVIDER_NAMES, type RemoteCalendar } from "@/lib/schemas/calendars";
import { MINUTE } from "@/lib/time/days";
import { audit } from "@/server/auth/audit";
import { memberOf, type Scope } from "@/server/auth/scope";
import { now } from "@/server/platform/clock";
import { stored } from "@/server/platform/columns";
import { db } from "@/server/platform/database";
import { seal, unseal } from "@/server/platform/encryption";
import { AppError, invalid } from "@/server/platform/errors";
import { randomToken } from "@/server/platform/secrets";
import { transaction } from "@/server/platform/transaction";
import { calendarsUrl, leasing } from "./access";
import { emailOfActor, lockConnections, ownConnection } from "./connections";
import { consentUrl, redeemCode, type Tokens, usesOAuth } from "./providers/oauth";
import { CalendarFailure } from "./providers/provider";
import { queueWriting } from "./sync";
import { tryAccess } from "./try-access";

const PURPOSE = "calendar consent";
const MINUTES = 15;

const pending = z.object({
  id: z.string(),
  userId: z.string(),
  slug: z.string(),
  back: z.string(),
  verifier: z.string(),
  until: z.number(),
});

/** What went to the provider, and has come back. */
export function readState(state: string): z.output<typeof pending> | undefined {
  return pending.safeParse(unseal(PURPOSE, state)).data;
}

export async function askForConsent(scope: Scope, id: string): Promise<{ url: string }> {
  const connection = await ownConnection(scope, id);
  if (!usesOAuth(connection.provider)) throw invalid("id", "Is connected by its address.");
  const verifier = randomToken() + randomToken();
  const state = {
    id,
    verifier,
    userId: memberOf(scope).id,
    slug: connection.organization.slug,
    back: calendarsUrl(connection),
    until: now().getTime() + MINUTES * MINUTE,
  };
  return { url: consentUrl(connection.provider, seal(PURPOSE, state), verifier) };
}

/** Where the resource has that account already, this removes the new connection, and gives the id of the earlier one. */
async function connect(scope: Scope, id: string, granted: Tokens): Promise<string | undefined> {
  const ownerEmail = await emailOfActor(scope);
  return leasing(id, async (connection) => {
    const { resourceId, provider, syncedAt } = connection;
    const { account, store } = await tryAccess(connection, granted);
    return transaction(async (tx) => {
      await lockConnections(tx, resourceId);
      const alike = await tx.calendarConnection.findMany({ where: { resourceId, provider } });
      const same = [connection, ...alike].find((one) => one.account?.toLowerCase() === account.toLowerCase());
      if (same && same.id !== id) {
        if (syncedAt) throw invalid("code", `${account} is connected already. Choose ${connection.account} instead.`);
        await tx.calendarConnection.delete({ where: { id } });
        return same.id;
      }
      await store(tx);
      const { calendars } = await tx.calendarConnection.update({ where: { id }, data: { ownerEmail } });
      // The first calendar that someone connects gets their bookings, unless they say otherwise.
      const isFirst =
        !syncedAt && (await tx.calendarConnection.count({ where: { resourceId, writeCalendar: { not: null } } })) === 0;
      const [usual] = stored<RemoteCalendar[]>(calendars);
      if (isFirst && usual?.canWrite)
        await tx.calendarConnection.update({ where: { id }, data: { writeCalendar: usual.key } });
      await audit(tx, scope, "calendar_connection.connected", {
        id,
        ownerId: resourceId,
        name: PROVIDER_NAMES[provider],
      });
      return undefined;
    });
  });
}

/** Only for the member who asked, or a link could make someone else give their calendar away. */
export async function takeConsent(scope: Scope, { state, code }: z.output<typeof consentInput>): Promise<void> {
  const asked = readState(state);
  if (!asked || asked.userId !== memberOf(scope).id || asked.until < now().getTime())
    throw new AppError("LINK_NOT_FOUND");
  const { id, provider } = await ownConnection(scope, asked.id);
  if (!usesOAuth(provider)) return;
  const granted = await redeemCode(provider, code, asked.verifier).catch((error: unknown) =>
    Promise.reject(error instanceof CalendarFailure ? invalid("code", error.message) : error),
  );
  const earlierId = await connect(scope, id, granted);
  if (earlierId) await connect(scope, earlierId, granted);
  await queueWriting({ id: earlierId ?? id, organizationId: scope.organizationId });
}

/** For the page that the member comes back to. */
export async function noteProblem(id: string, error: string): Promise<void> {
  await db().calendarConnection.updateMany({
    where: { id, OR: [{ sealedAccess: null }, { error: { not: null } }] },
    data: { error },
  });
}
