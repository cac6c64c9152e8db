import { remembered } from "@/lib/remembered";
import { DAY, toDate } from "./days";

const MAX_REMEMBERED = 2000;

const datePart = remembered(MAX_REMEMBERED, toDate);
const timePart = remembered(MAX_REMEMBERED, (millis: number) => new Date(millis).toISOString().slice(10));

/** Like `toISOString`, but quick for a list of slots, which share a few dates and times of day. */
export function toIso(instant: number): string {
  const day = Math.floor(instant / DAY);
  return datePart(day) + timePart(instant - day * DAY);
}
