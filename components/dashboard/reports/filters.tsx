"use client";

import { parseAsString, parseAsStringLiteral, useQueryStates } from "nuqs";
import type { ReactNode } from "react";
import { Labelled } from "@/components/ui/field";
import { DateInput, optionsOf, Select } from "@/components/ui/inputs";
import { PRESETS, type PresetName } from "@/lib/report-periods";
import { reportInput, type ReportInput } from "@/lib/schemas/reports";
import { localDate } from "@/lib/time/zones";
import { useDashboard, useHomeZone } from "../context";

const NAMES = Object.keys(PRESETS) as PresetName[];

const ADDRESS = {
  period: parseAsStringLiteral(NAMES).withDefault("last-30-days"),
  from: parseAsString,
  to: parseAsString,
  location: parseAsString,
};

interface Filters {
  /** Null while the dates are the user's own. */
  preset: PresetName | null;
  input: ReportInput;
  problems: Partial<Record<string, string>>;
  change: ReturnType<typeof useQueryStates<typeof ADDRESS>>[1];
}

function problemsOf(input: ReportInput): Filters["problems"] {
  const issues = reportInput.safeParse(input).error?.issues ?? [];
  return Object.fromEntries(
    issues.map(({ path, message }) => [String(path[0]), message.replace("dateFrom", "the first day")]),
  );
}

/** A preset stays one in the address, so that a bookmark moves with the calendar. */
export function useReportFilters(): Filters {
  const { now, locations } = useDashboard();
  const homeZone = useHomeZone();
  const [{ period, from, to, location }, change] = useQueryStates(ADDRESS);
  const timeZone = locations.find(({ id }) => id === location)?.timeZone ?? homeZone;
  const { dateFrom, dateTo } = PRESETS[period].rangeOn(localDate(now, timeZone));
  const input = { dateFrom: from ?? dateFrom, dateTo: to ?? dateTo, locationId: location || undefined };
  return { preset: from === null && to === null ? period : null, input, problems: problemsOf(input), change };
}

export function ReportFilters({ preset, input, problems, change }: Filters): ReactNode {
  const { locations, hasAllLocations } = useDashboard();
  const { dateFrom: from, dateTo: to, locationId } = input;
  const ownDates = (dates: { from?: string; to?: string }) => void change({ period: null, from, to, ...dates });
  const hasChoice = locations.length > 1 || locationId !== undefined;
  return (
    <div className="grid grid-cols-2 items-start gap-3 md:grid-cols-[repeat(4,minmax(0,12rem))]">
      <div className={hasChoice ? undefined : "max-md:col-span-2"}>
        <Labelled label="Period">
          {(wiring) => (
            <Select
              {...wiring}
              none="Your own dates"
              options={NAMES.map((value) => ({ value, label: PRESETS[value].label }))}
              value={preset}
              onChange={(name) =>
                name ? void change({ period: name as PresetName, from: null, to: null }) : ownDates({})
              }
            />
          )}
        </Labelled>
      </div>
      {hasChoice && (
        <Labelled label="Location" problem={problems.locationId && "There is no such location."}>
          {(wiring) => (
            <Select
              {...wiring}
              none={hasAllLocations ? "All locations" : "All your locations"}
              options={optionsOf(locations)}
              value={locationId}
              onChange={(location) => void change({ location })}
            />
          )}
        </Labelled>
      )}
      <Labelled label="First day" problem={problems.dateFrom}>
        {(wiring) => <DateInput {...wiring} value={from} onChange={(date) => ownDates({ from: date ?? "" })} />}
      </Labelled>
      <Labelled label="Last day" problem={problems.dateTo}>
        {(wiring) => <DateInput {...wiring} value={to} onChange={(date) => ownDates({ to: date ?? "" })} />}
      </Labelled>
    </div>
  );
}
