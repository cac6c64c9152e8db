import { DAY, MINUTE, toDate, toDay, toMinute, toTime, type Day } from "./days";

/** A zone's offset through one UTC day. No zone changes its clocks twice in a day. */
interface DayOffsets {
  before: number;
  changesAt: number;
  after: number;
}

const MAX_REMEMBERED_DAYS = 4000;
const MAX_REMEMBERED_ZONES = 600;

/** Converts between instants and wall time. `Intl` is slow, so it is asked once for each day. */
export class Zone {
  private static readonly known = new Map<string, Zone>();
  private readonly format: Intl.DateTimeFormat;
  private readonly offsets = new Map<number, DayOffsets>();

  private constructor(timeZone: string) {
    this.format = new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
  }

  /** Throws a `RangeError` for an unknown name. */
  static of(name: string): Zone {
    let zone = Zone.known.get(name);
    if (!zone) {
      if (Zone.known.size >= MAX_REMEMBERED_ZONES) Zone.known.clear();
      Zone.known.set(name, (zone = new Zone(name)));
    }
    return zone;
  }

  /** A wall time that a clock change skips moves forward by the gap; one that occurs twice means the first. */
  instant(day: Day, minute = 0): number {
    const wall = day * DAY + minute * MINUTE;
    const earlier = this.offsetAt(wall - DAY);
    if (this.offsetAt(wall - earlier) === earlier) return wall - earlier;
    const later = this.offsetAt(wall + DAY);
    return this.offsetAt(wall - later) === later ? wall - later : wall - earlier;
  }

  /** The day whose midnight was the last at or before the instant, even where clocks then go back over midnight. */
  day(instant: number): Day {
    const day = Math.floor((instant + this.offsetAt(instant)) / DAY);
    return instant >= this.instant(day + 1) ? day + 1 : day;
  }

  offsetAt(instant: number): number {
    const utcDay = Math.floor(instant / DAY);
    const offsets = this.offsets.get(utcDay) ?? this.learn(utcDay);
    return instant < offsets.changesAt ? offsets.before : offsets.after;
  }

  private learn(utcDay: number): DayOffsets {
    let [low, high] = [utcDay * DAY, (utcDay + 1) * DAY];
    const [before, after] = [this.askIntl(low), this.askIntl(high)];
    while (before !== after && high - low > 1) {
      const middle = Math.floor((low + high) / 2);
      if (this.askIntl(middle) === before) low = middle;
      else high = middle;
    }
    if (this.offsets.size >= MAX_REMEMBERED_DAYS) this.offsets.clear();
    const offsets = { before, changesAt: high, after };
    this.offsets.set(utcDay, offsets);
    return offsets;
  }

  private askIntl(instant: number): number {
    const [, sign, time] = /GMT([+-])(\d\d:\d\d)/.exec(this.format.format(instant)) ?? [];
    return time ? (sign === "-" ? -1 : 1) * toMinute(time) * MINUTE : 0;
  }
}

export function isTimeZone(name: string): boolean {
  // Newer engines also take "+01:00", which knows nothing of clock changes.
  if (!/^[A-Za-z][\w+\-/]{1,63}$/.test(name)) return false;
  try {
    Zone.of(name);
    return true;
  } catch {
    return false;
  }
}

/** Under one name each. Other spellings are accepted too. */
export function listTimeZones(instant: number): { name: string; offsetMinutes: number }[] {
  return [...new Set([...Intl.supportedValuesOf("timeZone"), "UTC"])].map((name) => {
    const wall = Date.parse(`${localDate(instant, name)}T${localTime(instant, name)}Z`);
    return { name, offsetMinutes: wall / MINUTE - Math.floor(instant / MINUTE) };
  });
}

export type Instant = string | number | Date;

export function toMillis(instant: Instant): number {
  return new Date(instant).getTime();
}

/** `YYYY-MM-DD` in the zone. */
export function localDate(instant: Instant, timeZone: string): string {
  return toDate(Zone.of(timeZone).day(toMillis(instant)));
}

/** `HH:MM` in the zone. */
export function localTime(instant: Instant, timeZone: string): string {
  const millis = toMillis(instant);
  return toTime(Math.floor(((millis + Zone.of(timeZone).offsetAt(millis)) % DAY) / MINUTE));
}

/** The ISO instant of a local date and time. */
export function instantOf(date: string, time: string, timeZone: string): string {
  return new Date(Zone.of(timeZone).instant(toDay(date), toMinute(time))).toISOString();
}
