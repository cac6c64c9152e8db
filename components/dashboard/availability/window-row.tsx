"use client";

import { X } from "lucide-react";
import type { ReactNode } from "react";
import { IconButton } from "@/components/ui/button";
import { Problem } from "@/components/ui/field";
import { type Option, TimeInput } from "@/components/ui/inputs";
import type { MeetingType } from "@/lib/routing";
import type { TimeWindow } from "@/lib/schemas/hours";
import { MINUTES_PER_DAY, toMinute, toTime } from "@/lib/time/days";

export const USUAL_WINDOW: TimeWindow = { start: "09:00", end: "17:00" };

/** A window to offer after the last one: an hour's break, then an hour. */
export function windowAfter(last: TimeWindow | undefined): TimeWindow {
  if (!last?.end) return USUAL_WINDOW;
  const hoursLater = (hours: number) => toTime((toMinute(last.end) + hours * 60) % MINUTES_PER_DAY);
  return { start: hoursLater(1), end: hoursLater(2) };
}

interface Props {
  /** Tells its inputs from the other rows'. */
  name: string;
  window: TimeWindow;
  problem?: string;
  onChange: (changes: Partial<TimeWindow>) => void;
  onRemove: () => void;
  children?: ReactNode;
}

export function WindowRow({ name, window: { start, end }, problem, onChange, onRemove, children }: Props): ReactNode {
  // Where the day's name and buttons share the line, the clock icon would cover AM and PM.
  const className = "max-w-32 flex-1 px-2! @md:@max-lg:[&::-webkit-calendar-picker-indicator]:hidden";
  const shared = { "aria-invalid": problem ? true : undefined, className };
  return (
    <div data-field className="space-y-1">
      <div className="flex items-center gap-1.5">
        <TimeInput {...shared} aria-label={`${name} from`} value={start} onChange={(start) => onChange({ start })} />
        <span className="text-muted">–</span>
        <TimeInput {...shared} aria-label={`${name} until`} value={end} onChange={(end) => onChange({ end })} />
        <IconButton icon={X} label={`Remove ${name}`} onClick={onRemove} />
      </div>
      {children}
      {end && end <= start && end !== "00:00" && <p className="text-[0.8125rem] text-muted">Ends the next day.</p>}
      <Problem>{problem}</Problem>
    </div>
  );
}

interface TypesProps {
  name: string;
  options: Option<MeetingType>[];
  /** Empty for all. */
  value: MeetingType[] | undefined;
  onChange: (types: MeetingType[]) => void;
}

/** The meeting types that a window is for. The last one cannot be switched off. */
export function WindowTypes({ name, options, value = [], onChange }: TypesProps): ReactNode {
  const on = options.map((option) => option.value).filter((type) => value.length === 0 || value.includes(type));
  function toggle(type: MeetingType) {
    const next = on.includes(type) ? on.filter((one) => one !== type) : [...on, type];
    if (next.length > 0) onChange(next.length === options.length ? [] : next);
  }
  return (
    <div role="group" aria-label={`${name} meeting types`} className="flex flex-wrap gap-1">
      {options.map(({ value: type, label }) => (
        <button
          key={type}
          type="button"
          aria-pressed={on.includes(type)}
          onClick={() => toggle(type)}
          className="h-6 rounded-full border px-2 text-xs font-medium text-muted not-aria-pressed:line-through aria-pressed:border-transparent aria-pressed:bg-accent-wash aria-pressed:text-accent pointer-coarse:h-9"
        >
          {label}
        </button>
      ))}
    </div>
  );
}
