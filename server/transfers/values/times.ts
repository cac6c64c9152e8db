import { MINUTES_PER_DAY } from "@/lib/time/days";
import type { Cell } from "../tables/cells";
import { latestDate, type Conventions } from "./answers";
import { readDate, timeAfterDate } from "./dates";
import { BadValue } from "./words";

const CLOCK = /^(?:kl\.? ?)?(\d\d?)(?:[:.h]?(\d\d)(?::\d\d(?:\.\d+)?)?)? ?(?:([ap])\.?m\.?|uhr)?$/i;

/** Minutes after midnight. */
function readTime(cell: Cell): number | BadValue {
  // A workbook keeps a time as a part of a day.
  if (typeof cell === "number" && cell >= 0 && cell < 1) return Math.round(cell * MINUTES_PER_DAY);
  const [, hours, minutes = "0", half] = (typeof cell === "string" && CLOCK.exec(cell)) || [];
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === "p" ? 12 : 0) : Number(hours);
  const minute = hour * 60 + Number(minutes);
  const isOnClock = Number(minutes) < 60 && minute <= MINUTES_PER_DAY && !(half && Number(hours) > 12);
  return isOnClock ? minute : new BadValue("Must be a time, such as 09:30 or 2:30 pm.");
}

/** As much of a point in time as one cell gives. */
export interface Moment {
  date?: string;
  minute?: number;
  offsetMinutes?: number;
}

function minutesOfOffset(offset: string): number {
  const [, sign, hours, minutes] = /^([+-])(\d\d):?(\d\d)$/.exec(offset) ?? [];
  return sign ? (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) : 0;
}

/** A date, a time, or both. */
export function readMoment(cell: Cell, { dateOrder, today }: Conventions): Moment | BadValue {
  const alone = readTime(cell);
  if (typeof alone === "number") return { minute: alone };
  const date = readDate(cell, dateOrder, latestDate(today));
  if (date instanceof BadValue) return /^(?!\d{5})[\d:.]{1,8}$/.test(String(cell)) ? alone : date;
  const { time, offset } = timeAfterDate(cell) ?? {};
  const minute = time ? readTime(time) : undefined;
  if (minute instanceof BadValue) return minute;
  return { date, minute, offsetMinutes: offset ? minutesOfOffset(offset) : undefined };
}

/** "45", "45 min", "1:30", "1 h 30 min" or "1,5 timer". */
export function readMinutes(cell: Cell): number | BadValue {
  const text = String(cell).replace(",", ".");
  if (text.includes(":") || (typeof cell === "number" && cell < 1)) return readTime(cell);
  const [, hours = "0", minutes = "0"] =
    /^(?:(\d+(?:\.\d+)?) ?(?:h|t|st)\p{L}*\.? ?)?(?:(\d+)(?:\.0+)? ?(?:m\p{L}*\.?)?)?$/iu.exec(text) ?? [];
  return Math.round(Number(hours) * 60) + Number(minutes) || new BadValue("Must be a number of minutes.");
}
