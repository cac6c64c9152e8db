import "@fullcalendar/react/skeleton.css";
import "@fullcalendar/react/themes/classic/theme.css";
import "./time-grid.css";
import type { EventInput } from "@fullcalendar/react";
import { useMemo } from "react";

const LOOKS = {
  closed: { display: "background", color: "var(--color-wash)" },
  blocked: { display: "background", color: "var(--color-wash)", className: "hatched z-1" },
  free: { display: "background", color: "var(--color-accent-tint)" },
  now: { display: "background", color: "var(--color-danger)", className: "z-2 max-h-px min-h-px" },
  booked: { color: "var(--color-accent-wash)", className: "border-l-accent! border-l-2!" },
  tentative: { color: "var(--color-warning-wash)", className: "border-l-warning! border-l-2!" },
  over: {
    color: "color-mix(in srgb, var(--color-accent-wash) 45%, var(--color-card))",
    className: "border-line! border-l-edge! border-l-2!",
  },
};

export interface TimeSpan {
  startsAt: string;
  endsAt: string;
  /** In a day with a column for each resource. An entry without one is in all of them. */
  columnId?: string;
}

/** Something that a calendar shows. */
export interface Entry extends TimeSpan {
  look: keyof typeof LOOKS;
  /** Set where it can be opened. */
  id?: string;
  title?: string;
  detail?: string;
  movable?: boolean;
  resizable?: boolean;
}

export function toEvent(entry: Entry): EventInput {
  const { look, id, startsAt: start, endsAt: end, title, movable = false, resizable = false } = entry;
  const editing = { startEditable: movable, durationEditable: resizable };
  return { ...LOOKS[look], ...editing, start, end, title, interactive: id !== undefined, extendedProps: { entry } };
}

export function entryIn({ event }: { event: { extendedProps: Record<string, unknown> } }): Entry | undefined {
  return event.extendedProps.entry as Entry | undefined;
}

/** The same list for as long as it says the same. FullCalendar redraws a new one, and drops a drag that is under way. */
export function useSteady(events: EventInput[]): EventInput[] {
  const text = JSON.stringify(events);
  return useMemo(() => JSON.parse(text) as EventInput[], [text]);
}
