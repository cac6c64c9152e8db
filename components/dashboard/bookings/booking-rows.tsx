"use client";

import type { ReactNode } from "react";
import { Aside } from "@/components/ui/table";
import { useOpenBooking } from "./open-booking";

interface Props {
  rows: { id: string; title: string; detail: string; badge?: ReactNode }[];
}

/** A short list of bookings, each of which opens its panel. */
export function BookingRows({ rows }: Props): ReactNode {
  const [, open] = useOpenBooking();
  return (
    <ul className="divide-y overflow-hidden rounded-box border bg-card text-ink">
      {rows.map(({ id, title, detail, badge }) => (
        <li key={id}>
          <button
            type="button"
            onClick={() => open(id)}
            className="flex w-full items-center gap-3 px-3 py-2 text-left -outline-offset-2 hover:bg-ground"
          >
            <span className="min-w-0 flex-1 font-medium">
              {title}
              <Aside>{detail}</Aside>
            </span>
            {badge}
          </button>
        </li>
      ))}
    </ul>
  );
}
