"use client";

import { Copy, Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { type FieldValues, get, useController } from "react-hook-form";
import { useDashboard } from "@/components/dashboard/context";
import { useMeetingWords } from "@/components/dashboard/meeting-words";
import { type Binding, firstMessage } from "@/components/ui/binding";
import { IconButton } from "@/components/ui/button";
import { Radios } from "@/components/ui/choice-inputs";
import { Problem } from "@/components/ui/field";
import { type Option, optionsOf, Select, Tick } from "@/components/ui/inputs";
import { Menu } from "@/components/ui/menu";
import type { MeetingType } from "@/lib/routing";
import { type Hours, type HoursWindow, OFFICE_HOURS, WORKDAYS } from "@/lib/schemas/hours";
import { type Weekday, WEEKDAYS } from "@/lib/time/days";
import { sentenceCase } from "@/lib/words";
import type { Directory } from "@/server/catalog/directory";
import { USUAL_WINDOW, windowAfter, WindowRow, WindowTypes } from "./window-row";

interface DayProps {
  day: Weekday;
  week: HoursWindow[];
  problemOf: (window: HoursWindow) => string | undefined;
  locations: Directory["locations"];
  meetingTypes: Option<MeetingType>[];
  onChange: (week: HoursWindow[]) => void;
}

function DayRow({ day, week, problemOf, locations, meetingTypes, onChange }: DayProps): ReactNode {
  const name = sentenceCase(day);
  const windows = week.filter((window) => window.day === day);
  const elsewhere = (days: readonly Weekday[]) => week.filter((window) => !days.includes(window.day));
  const change = (window: HoursWindow, changes: Partial<HoursWindow>) =>
    onChange(week.map((one) => (one === window ? { ...one, ...changes } : one)));
  const copyTo = (label: string, days: readonly Weekday[]) => ({
    label: `Copy to ${label}`,
    run: () => onChange([...elsewhere(days), ...days.flatMap((day) => windows.map((window) => ({ ...window, day })))]),
  });
  const copies = [
    copyTo("all weekdays", WORKDAYS),
    copyTo("every day", WEEKDAYS),
    ...WEEKDAYS.filter((other) => other !== day).map((other) => copyTo(sentenceCase(other), [other])),
  ];

  return (
    <div className="grid grid-cols-[1fr_auto] items-start gap-x-2 py-1.5 @md:grid-cols-[7rem_minmax(0,1fr)_auto]">
      <Tick
        label={name}
        className="py-1.5 font-medium pointer-coarse:py-1"
        value={windows.length > 0}
        onChange={(open) => onChange(open ? [...week, { ...USUAL_WINDOW, day }] : elsewhere([day]))}
      />
      <div className="space-y-1.5 @max-md:order-last @max-md:col-span-2">
        {windows.length === 0 && <p className="py-2 text-muted @max-md:hidden">Closed</p>}
        {windows.map((window, index) => {
          const rowName = index === 0 ? name : `${name} (${index + 1})`;
          return (
            <WindowRow
              key={index}
              name={rowName}
              window={window}
              problem={problemOf(window)}
              onChange={(changes) => change(window, changes)}
              onRemove={() => onChange(week.filter((one) => one !== window))}
            >
              {(locations.length > 1 || window.locationId) && (
                <Select
                  aria-label={`${rowName} location`}
                  className="mr-10.5 max-w-69"
                  none="At any location"
                  options={optionsOf(locations)}
                  value={window.locationId}
                  onChange={(locationId) => change(window, { locationId })}
                />
              )}
              {(meetingTypes.length > 1 || Boolean(window.meetingTypes?.length)) && (
                <WindowTypes
                  name={rowName}
                  options={meetingTypes}
                  value={window.meetingTypes}
                  onChange={(meetingTypes) => change(window, { meetingTypes })}
                />
              )}
            </WindowRow>
          );
        })}
      </div>
      <div className="flex">
        <IconButton
          icon={Plus}
          label={`Add hours on ${name}`}
          onClick={() => onChange([...week, { ...windowAfter(windows.at(-1)), day }])}
        />
        <Menu trigger={<IconButton icon={Copy} label={`Copy ${name} to other days`} />} items={copies} />
      </div>
    </div>
  );
}

/** What having no hours of its own means for a location. */
export function useWithoutOpeningHours(): string {
  const { hours } = useDashboard().organization;
  if (!hours) return "Open around the clock, as the organization has no hours";
  return hours.length > 0 ? "Use the organization’s hours" : "Always closed, as the organization is";
}

interface Props<Values extends FieldValues> extends Binding<Values, Hours | undefined> {
  /** What having no hours of its own means here. */
  without: string;
  /** For a resource, whose windows can each apply at one location, and to some meeting types. */
  locations?: Directory["locations"];
}

export function HoursField<Values extends FieldValues>({
  control,
  name,
  without,
  locations = [],
}: Props<Values>): ReactNode {
  const { services } = useDashboard();
  const meetingTypes = useMeetingWords().options.filter(
    ({ value }) => locations.length > 0 && services.some((service) => service.meetingTypes.includes(value)),
  );
  const { field, fieldState } = useController({ control, name });
  const week = field.value as Hours | undefined;
  const [putAside, setPutAside] = useState(OFFICE_HOURS);
  const problemOf = (window: HoursWindow) => firstMessage(get(fieldState.error, String(week?.indexOf(window))));
  return (
    <div data-field className="space-y-2">
      <Radios
        options={[
          { value: "none", label: without },
          { value: "own", label: "Set hours" },
        ]}
        value={week ? "own" : "none"}
        onChange={(choice) => {
          if (week) setPutAside(week);
          field.onChange(choice === "own" ? putAside : null);
        }}
      />
      {week && (
        <div className="divide-y border-y">
          {WEEKDAYS.map((day) => (
            <DayRow key={day} {...{ day, week, problemOf, locations, meetingTypes }} onChange={field.onChange} />
          ))}
        </div>
      )}
      {!week?.some(problemOf) && <Problem>{firstMessage(fieldState.error)}</Problem>}
    </div>
  );
}
