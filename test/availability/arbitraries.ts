import fc from "fast-check";
import { toDay, wallWindow, WEEKDAYS, type Day, type WallWindow } from "@/lib/time/days";
import { FREQUENCIES, type Recurrence } from "@/lib/time/recurrence";
import { listSlots } from "@/server/availability/engine";
import type {
  Allocation,
  Need,
  ResourceSchedule,
  ServiceRules,
  Snapshot,
  Span,
  Timetable,
  WeeklyWindow,
} from "@/server/availability/snapshot";
import { claim, provider, room } from "./builders";
import { instantAt, MINUTE } from "./reference-calendar";

/** Lord Howe moves its clocks by half an hour, Santiago moves them at midnight, and Kathmandu is at +05:45. */
export const DATES_BY_ZONE = {
  "Europe/Copenhagen": ["2027-03-28", "2027-10-31"],
  "America/New_York": ["2027-03-14", "2027-11-07"],
  "Asia/Kathmandu": ["2027-02-28", "2028-02-29"],
  "Australia/Lord_Howe": ["2027-04-04", "2027-10-03"],
  "America/Santiago": ["2027-04-04", "2027-09-05"],
};

export const DAYS_IN_RANGE = 3;

export interface Scenario {
  snapshot: Snapshot;
  firstDay: Day;
  range: Span;
  /** Any minutes of the range, mostly off the grid. */
  probes: number[];
}

const HOUR = 60;
const PROVIDER_IDS = ["ann", "bob", "cat"];
const ROOM_IDS = ["studio", "hall"];
const SERVICE_IDS = ["cut", "dye", "wash"];

const between = (min: number, max: number) => fc.integer({ min, max });
const upTo = <T>(maxLength: number, item: fc.Arbitrary<T>, minLength = 0) => fc.array(item, { minLength, maxLength });

/** Most rules must be off most of the time, or nothing would ever be free. */
function rarely<T>(percent: number, rare: fc.Arbitrary<T>, usual: fc.Arbitrary<T>): fc.Arbitrary<T> {
  return fc.oneof({ weight: 100 - percent, arbitrary: usual }, { weight: percent, arbitrary: rare });
}
const orNull = <T>(percent: number, value: fc.Arbitrary<T>) => rarely<T | null>(percent, value, fc.constant(null));
const orNone = <T>(percent: number, maxLength: number, item: fc.Arbitrary<T>) =>
  rarely(percent, upTo(maxLength, item, 1), fc.constant<T[]>([]));
const chance = (percent: number) => rarely(percent, fc.constant(true), fc.constant(false));

/** Mostly half hours, so that edges meet, and sometimes a minute to either side, so that they just miss. */
function minutesBetween(firstHour: number, lastHour: number): fc.Arbitrary<number> {
  const [min, max] = [firstHour * HOUR, lastHour * HOUR];
  return fc
    .tuple(between(min / 30, max / 30), rarely(15, fc.constantFrom(-1, 1, 10, 15), fc.constant(0)))
    .map(([halfHours, nudge]) => Math.min(max, Math.max(min, halfHours * 30 + nudge)));
}

const windowBetween = (start: fc.Arbitrary<number>, end: fc.Arbitrary<number>) =>
  fc.tuple(start, end).map(([from, to]) => wallWindow(from, to));

const window: fc.Arbitrary<WallWindow> = fc.oneof(
  { weight: 4, arbitrary: windowBetween(minutesBetween(0, 10), minutesBetween(14, 24)) },
  { weight: 2, arbitrary: windowBetween(minutesBetween(0, 23.5), minutesBetween(0, 24)) },
  // Clocks change in the small hours.
  { weight: 1, arbitrary: windowBetween(minutesBetween(0, 3), minutesBetween(0, 4)) },
  { weight: 1, arbitrary: windowBetween(minutesBetween(18, 23.5), minutesBetween(0, 4)) },
  { weight: 1, arbitrary: fc.constant(wallWindow(0, 24 * HOUR)) },
);

const touchingWindows = fc
  .tuple(minutesBetween(0, 9), minutesBetween(10, 14), minutesBetween(15, 24))
  .map(([start, middle, end]) => [wallWindow(middle, end), wallWindow(start, middle)]);

const windows = rarely(20, touchingWindows, upTo(2, window, 1));
const weekdays = rarely(40, fc.shuffledSubarray([...WEEKDAYS], { minLength: 1 }), fc.constant([...WEEKDAYS]));

const weeklyHours: fc.Arbitrary<WeeklyWindow[]> = orNone(97, 2, fc.tuple(weekdays, windows)).map((patterns) =>
  patterns.flatMap(([days, times]) => days.flatMap((weekday) => times.map((time) => ({ weekday, ...time })))),
);

const quotas = orNone(8, 2, fc.record({ used: between(0, 3), limit: between(1, 3) }));

/** Often begun a whole number of weeks, months, years or decades earlier, so that it falls near `day`. */
function recurrenceNear(day: Day): fc.Arbitrary<Recurrence> {
  const daysEarlier = fc.tuple(fc.constantFrom(0, 0, 14, 28, 61, 365, 730, 1461, 20_454), between(-3, 3));
  return fc.record({
    frequency: fc.constantFrom(...FREQUENCIES),
    interval: fc.constantFrom(1, 1, 2, 3),
    weekdays,
    monthDay: orNull(50, fc.constantFrom(1, 3, 4, 5, 7, 14, 28, 29, 30, 31)),
    firstDay: daysEarlier.map(([far, near]) => day - far + near),
    lastDay: orNull(30, between(day - 1, day + DAYS_IN_RANGE)),
  });
}

interface Climate {
  /** Scales how often hours, blocks and bookings are in the way. */
  crowding: number;
  durationMinutes: fc.Arbitrary<number>;
  serviceCounts: number[];
  percentAllocated: number;
  percentLimited: number;
  /** Of the timetables, with recurring blocks. Follows the crowding unless given. */
  percentRecurring?: number;
}

const shortVisit = fc.constantFrom(1, 15, 30, 30, 45, 60, 60, 90, 120);
const BUSY: Climate = {
  crowding: 1,
  durationMinutes: rarely(3, minutesBetween(20, 60), shortVisit),
  serviceCounts: [1, 1, 1, 1, 1, 2, 2, 3],
  percentAllocated: 20,
  percentLimited: 20,
};

/** A rule shows only where no earlier one refuses, so some scenarios clear the way for the late and the rare ones. */
const CLIMATES: [weight: number, Climate][] = [
  [5, BUSY],
  [2, { ...BUSY, crowding: 0.4, percentAllocated: 0, percentLimited: 35 }],
  [2, { ...BUSY, crowding: 0.2, serviceCounts: [1, 1, 1, 2], percentAllocated: 65, percentLimited: 3 }],
  [1, { ...BUSY, crowding: 0.2, percentAllocated: 0, percentLimited: 3, percentRecurring: 90 }],
  [1, { ...BUSY, crowding: 0.2, durationMinutes: minutesBetween(22, 50), serviceCounts: [1], percentAllocated: 5 }],
];

function scenarioIn(timeZone: string, firstDay: Day, climate: Climate): fc.Arbitrary<Scenario> {
  const { percentAllocated, percentLimited } = climate;
  const scaled = (amount: number) => Math.ceil(amount * climate.crowding);
  const nearbyDay = between(firstDay - 1, firstDay + DAYS_IN_RANGE);
  const instantOn = (day: fc.Arbitrary<Day>) =>
    fc.tuple(day, minutesBetween(0, 24)).map(([date, minute]) => instantAt(timeZone, date, minute));
  const span: fc.Arbitrary<Span> = fc
    .tuple(instantOn(nearbyDay), rarely(8, minutesBetween(12, 50), minutesBetween(0.5, 3)))
    .map(([start, minutes]) => ({ start, end: start + minutes * MINUTE }));
  const buffer = rarely(35, fc.constantFrom(1, 10, 30, 60, 240), fc.constant(0));
  const minuteLimit = rarely(25, minutesBetween(10, 25), minutesBetween(0, 5));

  const recurringBlock = fc
    .tuple(
      recurrenceNear(firstDay),
      fc.tuple(minutesBetween(0, 23.5), rarely(15, minutesBetween(4, 24), minutesBetween(0.5, 2))),
      rarely(40, fc.constantFrom(...Object.keys(DATES_BY_ZONE)), fc.constant(timeZone)),
    )
    .map(([rule, [start, minutes], zone]) => ({ ...rule, window: { start, end: start + minutes }, timeZone: zone }));

  const override = fc.record({ day: nearbyDay, windows: rarely(20, fc.constant<WallWindow[]>([]), windows) });
  const timetable = (percentWithHours: number): fc.Arbitrary<Timetable> =>
    fc.record({
      weekly: orNull(scaled(percentWithHours), weeklyHours),
      overrides: rarely(
        scaled(25),
        fc.uniqueArray(override, { selector: ({ day }) => day, maxLength: 3 }),
        fc.constant([]),
      ),
      blocks: orNone(scaled(20), 3, span),
      recurringBlocks: orNone(climate.percentRecurring ?? scaled(30), 2, recurringBlock),
    });

  const service = (id: string): fc.Arbitrary<ServiceRules> =>
    fc.record({
      id: fc.constant(id),
      durationMinutes: climate.durationMinutes,
      slotIntervalMinutes: fc.constantFrom(15, 25, 30, 30, 50, 60, 60, 105, 420),
      bufferBeforeMinutes: buffer,
      bufferAfterMinutes: buffer,
      minNoticeMinutes: rarely(25, minutesBetween(0, 36), fc.constant(0)),
      maxAdvanceDays: orNull(15, between(0, 5)),
      capacity: fc.constantFrom(1, 1, 3, 4, 6),
      onlyAllocated: chance(percentAllocated),
      timetable: timetable(20),
      dailyLimitCount: orNull(percentLimited, between(1, 4)),
      dailyLimitMinutes: orNull(percentLimited, minuteLimit),
      sold: upTo(
        5,
        fc.tuple(span, between(1, 3)).map(([time, bookings]) => ({ ...time, bookings })),
      ),
      customerQuotas: quotas,
    });

  const resource = (id: string): fc.Arbitrary<ResourceSchedule> =>
    fc.record({
      id: fc.constant(id),
      timetable: timetable(40),
      serviceHours: orNone(scaled(12), 2, weeklyHours),
      onlyAllocated: chance(Math.ceil(percentAllocated * 0.7)),
      maxMinutesPerDay: orNull(percentLimited, minuteLimit),
      claims: upTo(
        scaled(6),
        fc.tuple(span, buffer, buffer).map((parts) => claim(...parts)),
      ),
      customerQuotas: quotas,
      lastAssignedAt: orNull(70, between(1, 3)),
    });

  const allocation: fc.Arbitrary<Allocation> = fc
    .tuple(
      fc.oneof(
        fc.record({ serviceId: fc.constantFrom("cut", ...SERVICE_IDS), resourceId: fc.constant(null) }),
        fc.record({ serviceId: fc.constant(null), resourceId: fc.constantFrom(...PROVIDER_IDS, ...ROOM_IDS) }),
        fc.record({
          serviceId: fc.constantFrom("cut", "cut", ...SERVICE_IDS),
          resourceId: fc.constantFrom("ann", ...PROVIDER_IDS, ...ROOM_IDS),
        }),
      ),
      fc.oneof(
        nearbyDay.map((day) => ({ weekdays: [], firstDay: day, lastDay: day })),
        fc.record({ weekdays, firstDay: between(firstDay - 8, firstDay + 1), lastDay: orNull(30, nearbyDay) }),
      ),
      fc.record({ window, bookingsPerSlot: orNull(60, between(1, 8)) }),
    )
    .map(([owner, dates, rest]) => ({ ...owner, ...dates, ...rest }));

  const providers = fc.shuffledSubarray(PROVIDER_IDS, { minLength: 1 }).map((ids) => provider(...ids));
  const rooms = fc.shuffledSubarray([...ROOM_IDS, "ann"], { minLength: 1 }).map((ids) => room(...ids));
  const needs = fc.oneof<fc.WeightedArbitrary<Need[]>[]>(
    { weight: 24, arbitrary: fc.tuple(providers) },
    { weight: 10, arbitrary: fc.tuple(providers, rooms) },
    { weight: 4, arbitrary: fc.tuple(providers, providers) },
    { weight: 3, arbitrary: fc.tuple(fc.constant(provider("bob")), fc.constant(provider("ann")), rooms) },
    { weight: 1, arbitrary: fc.constantFrom([provider()], [provider("ann"), room()]) },
  );

  const snapshot: fc.Arbitrary<Snapshot> = fc.record({
    now: fc
      .tuple(
        instantOn(rarely(20, between(firstDay, firstDay + 1), between(firstDay - 3, firstDay - 1))),
        fc.constantFrom(0, 0, -1, 1, 31_415),
      )
      .map(([instant, milliseconds]) => instant + milliseconds),
    timeZone: fc.constant(timeZone),
    location: timetable(55),
    closingDays: orNone(
      scaled(12),
      2,
      fc.tuple(nearbyDay, between(0, 1)).map(([day, more]) => ({ firstDay: day, lastDay: day + more })),
    ),
    services: fc.oneof(...climate.serviceCounts.map((count) => fc.tuple(...SERVICE_IDS.slice(0, count).map(service)))),
    resources: fc.tuple(...[...PROVIDER_IDS, ...ROOM_IDS].map(resource)),
    allocations: fc.array(allocation, { minLength: Math.floor(percentAllocated / 5), maxLength: 24, size: "max" }),
    appointments: fc.constant([]),
    needs,
    seats: rarely(20, between(2, 4), fc.constant(1)),
    byStaff: chance(15),
  });

  const midnight = (day: Day) => instantAt(timeZone, day, 0);
  const wholeDays = { start: midnight(firstDay), end: midnight(firstDay + DAYS_IN_RANGE) };
  const range = rarely(
    30,
    fc.tuple(minutesBetween(0, 20), minutesBetween(0, 20)).map(([late, early]) => ({
      start: wholeDays.start + late * MINUTE,
      end: wholeDays.end - early * MINUTE,
    })),
    fc.constant(wholeDays),
  );

  return fc
    .tuple(snapshot, range, upTo(6, appointmentSeed), upTo(12, minutesBetween(0, 24 * DAYS_IN_RANGE), 12))
    .map(([base, range, seeds, offsets]) => ({
      snapshot: withAppointments(base, range, seeds),
      firstDay,
      range,
      probes: offsets.map((minutes) => range.start + ((minutes * MINUTE) % (range.end - range.start))),
    }));
}

interface AppointmentSeed {
  slotIndex: number;
  sharesPreviousSlot: boolean;
  minutesLate: number;
  minutesLonger: number;
  seatsTaken: number;
  resourceIds: string[];
}

const appointmentSeed: fc.Arbitrary<AppointmentSeed> = fc.record({
  slotIndex: fc.nat(1000),
  sharesPreviousSlot: chance(40),
  minutesLate: rarely(10, fc.constant(5), fc.constant(0)),
  minutesLonger: rarely(10, fc.constant(15), fc.constant(0)),
  seatsTaken: between(1, 4),
  resourceIds: fc
    .tuple(fc.shuffledSubarray(PROVIDER_IDS, { minLength: 1, maxLength: 2 }), fc.subarray(ROOM_IDS))
    .map((ids) => ids.flat()),
});

/**
 * Placed on listed starts, since an appointment at a random time would hardly ever be joined. The engine only suggests
 * the times, because it is fast; the reference still judges them.
 */
function withAppointments(snapshot: Snapshot, range: Span, seeds: AppointmentSeed[]): Snapshot {
  const [service, ...otherServices] = snapshot.services;
  if (!service || otherServices.length > 0 || seeds.length === 0) return snapshot;
  const slots = listSlots(snapshot, range);
  let slot = slots[0];
  if (!slot) return snapshot;

  const appointments: Snapshot["appointments"] = [];
  for (const { slotIndex, sharesPreviousSlot, minutesLate, minutesLonger, seatsTaken, resourceIds } of seeds) {
    if (!sharesPreviousSlot) slot = slots[slotIndex % slots.length]!;
    const [start, end] = [slot.start + minutesLate * MINUTE, slot.end + (minutesLate + minutesLonger) * MINUTE];
    appointments.push({ id: `class-${appointments.length}`, start, end, seatsTaken, resourceIds });
  }
  const sold = appointments.map(({ start, end, seatsTaken }) => ({ start, end, bookings: seatsTaken }));
  const claimsOn = (resourceId: string) =>
    appointments
      .filter(({ resourceIds }) => resourceIds.includes(resourceId))
      .map((appointment) => claim(appointment, service.bufferBeforeMinutes, service.bufferAfterMinutes));

  return {
    ...snapshot,
    appointments,
    services: [{ ...service, sold: [...service.sold, ...sold] }],
    resources: snapshot.resources.map((each) => ({ ...each, claims: [...each.claims, ...claimsOn(each.id)] })),
  };
}

/** Three days, one of which is among the zone's dates. */
export function scenarios(timeZone: keyof typeof DATES_BY_ZONE): fc.Arbitrary<Scenario> {
  const firstDays = DATES_BY_ZONE[timeZone].flatMap((date) => [0, 1, 2].map((earlier) => toDay(date) - earlier));
  return fc.oneof(
    ...firstDays.flatMap((firstDay) =>
      CLIMATES.map(([weight, climate]) => ({ weight, arbitrary: scenarioIn(timeZone, firstDay, climate) })),
    ),
  );
}
