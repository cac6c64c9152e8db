"use client";

import { X } from "lucide-react";
import type { ReactNode } from "react";
import { IconButton } from "@/components/ui/button";
import { Problem } from "@/components/ui/field";
import { TimeInput } from "@/components/ui/inputs";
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
  const shared = { "aria-invalid": problem ? true : undefined, className: "max-w-32 flex-1 px-2!" };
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
