import type { GivenAccess } from "@/lib/schemas/calendars";
import type { Database } from "@/server/platform/database";
import { invalid } from "@/server/platform/errors";
import { countAttempt } from "@/server/platform/rate-limits";
import { type Connection, providerOf, sealAccess } from "./access";
import type { Tokens } from "./providers/oauth";
import { CalendarFailure } from "./providers/provider";
import { fetchBusy, storeBusy } from "./read-busy";
import { described } from "./sync";

type Trial = Parameters<typeof fetchBusy>[0] & Pick<Connection, "provider">;

export interface TriedAccess {
  account: string;
  store: (tx: Database) => Promise<void>;
}

/** Tries the access before anything is stored, and gives what then stores it. Choices stay as far as the calendars do. */
export async function tryAccess(connection: Trial, access: GivenAccess | Tokens): Promise<TriedAccess> {
  const { id, resourceId } = connection;
  await countAttempt("calendar", resourceId);
  const trial = { ...connection, sealedAccess: sealAccess(id, access), cursors: {} };
  try {
    const provider = providerOf(trial);
    const { account, calendars } = await described(provider);
    const keys = calendars.map(({ key }) => key);
    const kept = connection.readCalendars.filter((key) => keys.includes(key));
    const readCalendars = kept.length > 0 ? kept : keys.slice(0, 1);
    const writeCalendar = keys.find((key) => key === connection.writeCalendar) ?? null;
    const fetched = await fetchBusy({ ...trial, readCalendars, writeCalendar }, provider);
    const store = async (tx: Database) => {
      await tx.calendarConnection.update({
        where: { id },
        data: { account, calendars, readCalendars, writeCalendar, sealedAccess: trial.sealedAccess, quietUntil: null },
      });
      await tx.calendarEvent.deleteMany({ where: { connectionId: id, calendar: { notIn: keys } } });
      await storeBusy(tx, { ...connection, readCalendars, writeCalendar }, fetched);
    };
    return { account, store };
  } catch (error) {
    throw error instanceof CalendarFailure
      ? invalid(error.particulars.isRevoked ? "password" : "url", error.message)
      : error;
  }
}
