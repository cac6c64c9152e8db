import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { REASONS } from "@/lib/reasons";
import { DATES_BY_ZONE, DAYS_IN_RANGE, scenarios, type Scenario } from "@/test/availability/arbitraries";
import { bookedTime, claimAt, minutesWithin, referenceFor, type Way } from "@/test/availability/reference";
import { dayAt, daysFromTo, instantAt, MINUTE, weekdayOf, wholeDay } from "@/test/availability/reference-calendar";
import { WITHOUT_RULE } from "@/test/availability/rule-removals";
import { placeVisit, type Preferences } from "./assignment";
import { checkStart, listSlots } from "./engine";
import type { Snapshot } from "./snapshot";

const ZONES = Object.keys(DATES_BY_ZONE) as (keyof typeof DATES_BY_ZONE)[];
const anyScenario = fc.oneof(...ZONES.map(scenarios));
const ANYONE: Preferences = { strategy: "BALANCED", preferredIds: [], random: () => 0 };

function forAll<T>(cases: fc.Arbitrary<T>, seed: number, numRuns: number, check: (value: T) => void): void {
  // Biased runs favour empty lists, which reach few rules.
  fc.assert(fc.property(cases, check), { seed, numRuns, unbiased: true });
}

/** `toEqual` is too slow for so many slots, so it is asked only to show a difference. */
function expectSame<T>(actual: T, expected: T): void {
  if (!isDeepStrictEqual(actual, expected)) expect(actual).toStrictEqual(expected);
}

/** Spread evenly, to bound the time that a scenario with a fine grid takes. */
function atMost<T>(count: number, items: T[]): T[] {
  return items.filter((_, index) => index % Math.ceil(items.length / count) === 0);
}

describe("the engine and the reference", () => {
  const SCENARIOS_DECIDED_BY_EACH_RULE = 3;

  it.each(ZONES)("agree in %s", (timeZone) => {
    const seen = new Map<string, number>();
    const see = (what: string) => seen.set(what, (seen.get(what) ?? 0) + 1);
    const stillToDecide = new Map(Object.keys(WITHOUT_RULE).map((rule) => [rule, SCENARIOS_DECIDED_BY_EACH_RULE]));

    forAll(scenarios(timeZone), ZONES.indexOf(timeZone), 400, ({ snapshot, range, probes }) => {
      const reference = referenceFor(snapshot, range);
      const slots = reference.list();
      expectSame(listSlots(snapshot, range), slots);

      for (const [rule, count] of stillToDecide) {
        if (isDeepStrictEqual(listSlots(WITHOUT_RULE[rule]!(snapshot), range), slots)) continue;
        if (count > 1) stillToDecide.set(rule, count - 1);
        else stillToDecide.delete(rule);
      }

      const classStarts = snapshot.appointments.map(({ start }) => start);
      const checked = [...probes, ...classStarts].map(reference.check);
      expectSame(
        checked.map(({ start }) => checkStart(snapshot, start)),
        checked,
      );

      for (const { reason } of [...slots, ...checked]) see(reason ?? "free");
      for (const start of classStarts) if (reference.waysToBook(start)[0]?.appointment) see("join");
      for (const { start, end, resourceIds } of slots.filter(({ reason }) => reason === null)) {
        if (end - start > 24 * 60 * MINUTE) see("several days");
        if (snapshot.services.length > 1) see("several services");
        if (snapshot.needs.length > 1) see("several needs");
        if (resourceIds.length > snapshot.needs.length) see("a choice");
        if (snapshot.services.some(({ onlyAllocated }) => onlyAllocated)) see("allocated");
        if (snapshot.seats > 1) see("a party");
        if (snapshot.byStaff) see("by staff");
      }
    });

    // Agreement proves nothing about a rule that the scenarios never reach.
    const kinds = ["join", "several days", "several services", "several needs", "a choice", "allocated", "a party"];
    for (const what of [...REASONS, ...kinds, "by staff"]) expect(seen.get(what) ?? 0, what).toBeGreaterThan(50);
    expect([...stillToDecide.keys()], "rules that too seldom change a list").toEqual([]);
    const refused = REASONS.reduce((total, reason) => total + seen.get(reason)!, 0);
    const free = seen.get("free")!;
    expect(free / (free + refused)).toBeGreaterThan(0.25);
  });
});

describe("a list", () => {
  it("equals its days joined", () => {
    forAll(anyScenario, 10, 150, ({ snapshot, firstDay }) => {
      const days = daysFromTo(firstDay, firstDay + DAYS_IN_RANGE - 1).map((day) => wholeDay(snapshot.timeZone, day));
      const range = { start: days[0]!.start, end: days.at(-1)!.end };
      expectSame(
        days.flatMap((day) => listSlots(snapshot, day)),
        listSlots(snapshot, range),
      );
    });
  });

  it("equals its parts joined, wherever it is cut", () => {
    forAll(anyScenario, 11, 120, ({ snapshot, range, probes }) => {
      const cuts = [range.start, ...probes.toSorted((a, b) => a - b), range.end];
      const parts = cuts.slice(1).map((end, index) => ({ start: cuts[index]!, end }));
      expectSame(
        parts.flatMap((part) => listSlots(snapshot, part)),
        listSlots(snapshot, range),
      );
    });
  });

  it("offers a customer every start that can be booked, and no other", () => {
    forAll(anyScenario, 12, 150, (scenario) => {
      const { range, probes } = scenario;
      const snapshot = { ...scenario.snapshot, byStaff: false };
      const slots = listSlots(snapshot, range);
      const place = (start: number) => placeVisit(snapshot, start, ANYONE);

      expectSame(
        slots.map(({ start }) => checkStart(snapshot, start)),
        slots,
      );
      expect(slots.map(({ start }) => place(start).reason)).toEqual(slots.map(({ reason }) => reason));

      const listed = new Set(slots.map(({ start }) => start));
      const nearMisses = atMost(10, slots).flatMap(({ start }) => [start - MINUTE, start + MINUTE]);
      const others = [...probes, ...nearMisses].filter(
        (start) => range.start <= start && start < range.end && !listed.has(start),
      );
      expect(others.filter((start) => !checkStart(snapshot, start).reason || !place(start).reason)).toEqual([]);
    });
  });

  it("offers exactly the starts that the write check accepts, tried at every minute of a day", () => {
    let offered = 0;
    forAll(anyScenario, 13, 20, (scenario) => {
      const snapshot = { ...scenario.snapshot, byStaff: false };
      const day = wholeDay(snapshot.timeZone, scenario.firstDay + 1);
      const accepted: number[] = [];
      for (let start = day.start; start < day.end; start += MINUTE) {
        if (placeVisit(snapshot, start, ANYONE).reason === null) accepted.push(start);
      }
      expect(listSlots(snapshot, day).flatMap(({ start, reason }) => (reason ? [] : start))).toEqual(accepted);
      offered += accepted.length;
    });
    expect(offered).toBeGreaterThan(100);
  });
});

describe("a placement", () => {
  const placements = fc.record({
    scenario: anyScenario,
    strategy: fc.constantFrom("BALANCED", "RANDOM"),
    preferredIds: fc.subarray(["ann", "bob", "cat", "hall"], { maxLength: 2 }),
    roll: fc.constantFrom(0, 0.4, 0.7, 0.999),
  });

  function startsWorthTrying({ snapshot, range, probes }: Scenario): number[] {
    const free = listSlots(snapshot, range).filter(({ reason }) => reason === null);
    return [...probes.slice(0, 3), ...[...atMost(8, free), ...snapshot.appointments].map(({ start }) => start)];
  }

  function leastBusy({ timeZone, resources }: Snapshot, start: number, ids: string[]): string {
    let monday = dayAt(timeZone, start);
    while (weekdayOf(monday) !== "MONDAY") monday--;
    const week = { start: instantAt(timeZone, monday, 0), end: instantAt(timeZone, monday + 7, 0) };
    const loads = ids.map((id) => {
      const resource = resources.find((each) => each.id === id)!;
      return { id, minutes: minutesWithin(week, bookedTime(resource)), since: resource.lastAssignedAt ?? -1 };
    });
    return loads.sort((a, b) => a.minutes - b.minutes || a.since - b.since)[0]!.id;
  }

  function bestJoins(ways: Way[], preferredIds: string[]): string[] {
    const joinable = ways.flatMap(({ appointment }) => appointment ?? []);
    const preferred = joinable.filter(({ resourceIds }) => resourceIds.some((id) => preferredIds.includes(id)));
    const among = preferred.length > 0 ? preferred : joinable;
    const fullest = Math.max(...among.map(({ seatsTaken }) => seatsTaken));
    return among.filter(({ seatsTaken }) => seatsTaken === fullest).map(({ id }) => id);
  }

  it("joins where it can, and otherwise claims the right free resources", () => {
    const seen = { joined: 0, opened: 0 };

    forAll(placements, 20, 500, ({ scenario, strategy, preferredIds, roll }) => {
      const { snapshot, range } = scenario;
      const reference = referenceFor(snapshot, range);

      for (const start of startsWorthTrying(scenario)) {
        const placement = placeVisit(snapshot, start, { strategy, preferredIds, random: () => roll });
        expect(placement.reason).toBe(reference.check(start).reason);
        if (placement.reason !== null) continue;

        const ways = reference.waysToBook(start);
        const joins = bestJoins(ways, preferredIds);
        if (joins.length > 0) {
          seen.joined++;
          expect(joins).toContain(placement.appointmentId);
          const { appointment, seatsLeft } = ways.find((way) => way.appointment?.id === placement.appointmentId)!;
          expect(placement.resourceIds).toEqual(appointment!.resourceIds);
          expect(placement.capacity).toBe(appointment!.seatsTaken + seatsLeft);
          continue;
        }

        seen.opened++;
        expect(placement.appointmentId).toBeNull();
        expect(placement.capacity).toBe(reference.capacityAt(start, placement.resourceIds[0]!));

        const wanted = claimAt(snapshot, start);
        const claims = snapshot.resources
          .filter(({ id }) => placement.resourceIds.includes(id))
          .flatMap((resource) => resource.claims);
        expect(claims.filter((claim) => claim.start < wanted.end && wanted.start < claim.end)).toEqual([]);

        const picked: string[] = [];
        for (const [needIndex, free] of ways[0]!.choices.entries()) {
          if (free.some((id) => picked.includes(id))) continue;
          const pick = placement.resourceIds[picked.length]!;
          const preferred = free.filter((id) => preferredIds.includes(id));
          if (preferred.length > 0) expect(preferred).toContain(pick);
          else if (snapshot.needs[needIndex]!.role === "ROOM") expect(pick).toBe(free[0]);
          else if (strategy === "BALANCED") expect(pick).toBe(leastBusy(snapshot, start, free));
          else expect(free).toContain(pick);
          picked.push(pick);
        }
        expect(placement.resourceIds).toEqual(picked);
      }
    });

    expect(seen.joined).toBeGreaterThan(100);
    expect(seen.opened).toBeGreaterThan(1000);
  });
});
