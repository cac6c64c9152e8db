import type { ClosingDay, ImportHolidaysInput } from "@/lib/schemas/special-dates";
import { addDays, DAY } from "@/lib/time/days";
import { audit } from "@/server/auth/audit";
import { tenant, type Scope } from "@/server/auth/scope";
import { now } from "@/server/platform/clock";
import { dateOf } from "@/server/platform/columns";
import { invalid } from "@/server/platform/errors";
import { lock, transaction } from "@/server/platform/transaction";
import { presentClosingDay } from "./closing-days";
import { requireRuleCovered } from "./ownership";

export interface Place {
  code: string;
  name: string;
}

// Megabytes of rules, which most processes never need.
const loadRules = async () => (await import("date-holidays")).default;

function places(names: Record<string, string> | undefined): Place[] {
  return Object.entries(names ?? {})
    .map(([code, name]) => ({ code, name }))
    .sort((a, b) => a.name.localeCompare(b.name, "en"));
}

export async function holidayPlaces(): Promise<(Place & { regions: Place[] })[]> {
  const rules = new (await loadRules())();
  return places(rules.getCountries("en")).map((place) => ({
    ...place,
    regions: places(rules.getStates(place.code, "en")),
  }));
}

async function publicHolidays({ country, region, year }: ImportHolidaysInput) {
  const known = (await holidayPlaces()).find(({ code }) => code === country);
  if (!known) throw invalid("country", "No public holidays are known for this country.");
  if (region && !known.regions.some(({ code }) => code === region))
    throw invalid("region", "Is not a region of this country.");
  const rules = new (await loadRules())(
    { country, state: region ?? undefined },
    { languages: "en", types: ["public"] },
  );
  const [thisYear, today] = [now().getUTCFullYear(), dateOf(now())];
  return (year ? [year] : [thisYear, thisYear + 1])
    .flatMap((each) => rules.getHolidays(each))
    .filter(({ date }) => date.slice(11, 16) === "00:00") // An afternoon off does not close a day.
    .map(({ name, date, start, end }) => {
      const days = Math.max(1, Math.round((end.getTime() - start.getTime()) / DAY));
      return { name, startDate: date.slice(0, 10), endDate: addDays(date.slice(0, 10), days - 1) };
    })
    .filter(({ endDate }) => year ?? endDate >= today);
}

/** Gives the days that were added. Those that are closed already are skipped, so importing again adds nothing. */
export async function importHolidays(scope: Scope, input: ImportHolidaysInput): Promise<ClosingDay[]> {
  await requireRuleCovered(scope, input);
  const holidays = await publicHolidays(input);
  const locationId = input.locationId ?? null;
  return transaction(async (tx) => {
    await lock(tx, [`holidays ${scope.organizationId}`]);
    const rows = await tx.closingDay.findMany({
      where: { ...tenant(scope), OR: [{ locationId }, { locationId: null }] },
    });
    const closed = rows.map(presentClosingDay);
    const added: ClosingDay[] = [];
    for (const { name, startDate, endDate } of holidays) {
      if ([...closed, ...added].some((day) => day.startDate <= startDate && endDate <= day.endDate)) continue;
      const data = { ...tenant(scope), locationId, name, startDate: new Date(startDate), endDate: new Date(endDate) };
      added.push(presentClosingDay(await tx.closingDay.create({ data })));
    }
    if (added.length > 0) await audit(tx, scope, "closing_day.imported", { count: added.length, ownerId: locationId });
    return added;
  });
}
