import { toTime, WEEKDAYS } from "@/lib/time/days";
import { sentenceCase } from "./words";

/** The schedules that the picker offers. `day` is a cron weekday, a day of the month, or `L` for its last. */
export interface Repeating {
  every: "DAY" | "WEEK" | "MONTH";
  day: string;
  time: string;
}

export function cronOf({ every, day, time }: Repeating): string {
  const [hour, minute] = time.split(":").map(Number);
  return `${minute} ${hour} ${every === "MONTH" ? day : "*"} * ${every === "WEEK" ? day : "*"}`;
}

/** One that the picker could not have made is shown as it is. */
export function cronInWords(cron: string): string {
  const [, minute, hour, ofMonth, ofWeek] = /^(\d+) (\d+) (\d+|L|\*) \* ([0-7]|\*)$/.exec(cron) ?? [];
  if (!ofMonth || (ofMonth !== "*" && ofWeek !== "*")) return `By the schedule ${cron}`;
  const at = `at ${toTime(Number(hour) * 60 + Number(minute))}`;
  if (ofMonth !== "*") return `On ${ofMonth === "L" ? "the last day" : `day ${ofMonth}`} of each month ${at}`;
  return `Every ${ofWeek === "*" ? "day" : sentenceCase(WEEKDAYS.at(Number(ofWeek) - 1) ?? "")} ${at}`;
}
