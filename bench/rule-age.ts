import { toDay, toMinute, wallWindow } from "@/lib/time/days";
import { FREQUENCIES } from "@/lib/time/recurrence";
import { listSlots } from "@/server/availability/engine";
import type { RecurringBlock } from "@/server/availability/snapshot";
import { expectedStarts, freeStarts, verify } from "./result";
import { rangeOf, snapshotOf } from "./snapshot";
import { timeTogether, type Task, type Timing, type TimingOptions } from "./timing";
import { workload } from "./workloads";

export interface RuleAgeFigures {
  recent: Timing;
  old: Timing;
}

/** 56 years apart: the same date, and an even number of weeks, so that both give the same blocks. */
const FIRST_DATES = { recent: "2027-03-15", old: "1971-03-15" };

function teamWithRulesFrom(firstDate: string): Task {
  const team = workload("team");
  const [snapshot, range] = [snapshotOf(team), rangeOf(team)];
  const rules = FREQUENCIES.map((frequency, index): RecurringBlock => {
    const start = toMinute("09:00") + index * 90;
    return {
      frequency,
      interval: 1,
      weekdays: ["TUESDAY"],
      monthDay: null,
      firstDay: toDay(firstDate),
      lastDay: null,
      window: wallWindow(start, start + 30),
      timeZone: team.timeZone,
    };
  });
  for (const { timetable } of snapshot.resources) timetable.recurringBlocks = structuredClone(rules);
  const task = () => freeStarts(listSlots(snapshot, range));
  verify(`The engine, with rules from ${firstDate},`, task(), expectedStarts(snapshot, range));
  return task;
}

/** Equal copies differ by up to a tenth in speed, so several take turns. */
function inRotation(firstDate: string): Task {
  const copies = Array.from({ length: 7 }, () => teamWithRulesFrom(firstDate));
  let turn = 0;
  return () => copies[turn++ % copies.length]?.();
}

/** The team workload with five endless recurring blocks for each staff member, one of every frequency. */
export function measureRuleAge(options?: TimingOptions): Promise<RuleAgeFigures> {
  return timeTogether({ recent: inRotation(FIRST_DATES.recent), old: inRotation(FIRST_DATES.old) }, options);
}
