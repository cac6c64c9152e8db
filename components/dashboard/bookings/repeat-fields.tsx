"use client";

import type { ReactNode } from "react";
import { WeekdaysInput } from "@/components/ui/choice-inputs";
import { FieldRow, Labelled } from "@/components/ui/field";
import { DateInput, type Option, Select } from "@/components/ui/inputs";
import { NumberInput } from "@/components/ui/number-inputs";
import { repeatRule, type RepeatRule } from "@/lib/schemas/repeat";
import { toDay, weekdayOf } from "@/lib/time/days";
import { formatWeekday } from "@/lib/time/format";
import { isLastSuchWeekday, weekdayOrdinal } from "@/lib/time/series";

const ORDINALS = ["first", "second", "third", "fourth"];
const UNITS = { DAILY: "days", WEEKLY: "weeks", MONTHLY: "months" };
const ENDS = [
  { value: "count", label: "After a count" },
  { value: "until", label: "On a date" },
];

/** As typed, and so perhaps not yet a rule. */
export type RepeatDraft = Omit<RepeatRule, "interval"> & { interval: number | null; ends: string };

export function ruleOf({
  ends,
  count,
  until,
  interval,
  ...rest
}: RepeatDraft): ReturnType<typeof repeatRule.safeParse> {
  return repeatRule.safeParse({ ...rest, interval: interval ?? 1, ...(ends === "count" ? { count } : { until }) });
}

function patternsOn(date: string): (Option & Pick<RepeatRule, "frequency" | "monthlyBy">)[] {
  const day = toDay(date);
  const [weekday, ordinal] = [formatWeekday(weekdayOf(day), "en"), ORDINALS[weekdayOrdinal(day) - 1]];
  const monthly = (monthlyBy: NonNullable<RepeatRule["monthlyBy"]>, on: string) => ({
    value: monthlyBy,
    label: `Monthly on ${on}`,
    frequency: "MONTHLY" as const,
    monthlyBy,
  });
  return [
    { value: "DAILY", label: "Daily", frequency: "DAILY" },
    { value: "WEEKLY", label: "Weekly", frequency: "WEEKLY" },
    monthly("DATE", `day ${Number(date.slice(8))}`),
    ...(ordinal ? [monthly("WEEKDAY", `the ${ordinal} ${weekday}`)] : []),
    ...(isLastSuchWeekday(day) ? [monthly("LAST_WEEKDAY", `the last ${weekday}`)] : []),
  ];
}

interface Props {
  /** Of the first booking. */
  date: string;
  value: RepeatDraft | null;
  onChange: (value: RepeatDraft | null) => void;
}

export function RepeatFields({ date, value, onChange }: Props): ReactNode {
  const patterns = patternsOn(date);
  const issues = (value && ruleOf(value).error?.issues) ?? [];
  const problem = (name: string) =>
    issues.find(({ path }) => path[0] === name)?.message.replace(/^Give either.*/, "Required.");

  function choose(chosen: string | null) {
    const { frequency, monthlyBy } = patterns.find((one) => one.value === chosen) ?? {};
    const weekdays = frequency === "WEEKLY" ? [weekdayOf(toDay(date))] : null;
    onChange(frequency ? { interval: 1, ends: "count", count: 4, ...value, frequency, monthlyBy, weekdays } : null);
  }

  return (
    <>
      <Labelled label="Repeat">
        {(wiring) => (
          <Select
            {...wiring}
            none="Just this once"
            options={patterns}
            value={value?.monthlyBy ?? value?.frequency}
            onChange={choose}
          />
        )}
      </Labelled>
      {value && (
        <>
          {value.frequency === "WEEKLY" && (
            <Labelled group label="On">
              {() => <WeekdaysInput value={value.weekdays} onChange={(weekdays) => onChange({ ...value, weekdays })} />}
            </Labelled>
          )}
          <Labelled label="Every" problem={problem("interval")}>
            {(wiring) => (
              <NumberInput
                {...wiring}
                unit={UNITS[value.frequency]}
                value={value.interval}
                onChange={(interval) => onChange({ ...value, interval })}
              />
            )}
          </Labelled>
          <FieldRow tight>
            <Labelled label="Ends">
              {(wiring) => (
                <Select
                  {...wiring}
                  options={ENDS}
                  value={value.ends}
                  onChange={(ends) => onChange({ ...value, ends: ends ?? "count" })}
                />
              )}
            </Labelled>
            {value.ends === "count" ? (
              <Labelled label="Times" problem={problem("count")}>
                {(wiring) => (
                  <NumberInput {...wiring} value={value.count} onChange={(count) => onChange({ ...value, count })} />
                )}
              </Labelled>
            ) : (
              <Labelled label="Last date" problem={problem("until") ?? problem("count")}>
                {(wiring) => (
                  <DateInput
                    {...wiring}
                    min={date}
                    value={value.until}
                    onChange={(until) => onChange({ ...value, until })}
                  />
                )}
              </Labelled>
            )}
          </FieldRow>
        </>
      )}
    </>
  );
}
