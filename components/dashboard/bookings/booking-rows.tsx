"use client";

import type { ReactNode } from "react";
import { Aside } from "@/components/ui/table";
import { useOpenBooking } from "./open-booking";

export interface BookingRow {
  id: string;
  /** Before the title, such as a time of day. */
  lead?: string;
  title: string;
  detail: string;
  badge?: ReactNode;
  actions?: ReactNode;
  /** In place of opening the booking with that id. */
  open?: () => void;
}

/** A short list of bookings, each of which opens its panel. */
export function BookingRows({ rows }: { rows: BookingRow[] }): ReactNode {
  const [, openBooking] = useOpenBooking();
  return (
    <ul className="divide-y overflow-hidden rounded-box border bg-card text-ink">
      {rows.map(({ id, lead, title, detail, badge, actions, open = () => openBooking(id) }) => (
        <li key={id} className="flex flex-wrap items-center justify-end hover:bg-ground">
          <button
            type="button"
            onClick={open}
            className="flex min-w-0 flex-1 basis-60 items-center gap-3 px-3 py-2 text-left -outline-offset-2"
          >
            {lead && <span className="self-start font-medium text-muted tabular-nums">{lead}</span>}
            <span className="flex min-w-0 flex-1 flex-wrap items-center gap-x-3 gap-y-1">
              <span className="min-w-0 grow basis-40 font-medium">
                {title}
                <Aside>{detail}</Aside>
              </span>
              {badge}
            </span>
          </button>
          {actions && <div className="flex gap-1 py-1.5 pr-2 empty:hidden">{actions}</div>}
        </li>
      ))}
    </ul>
  );
}
