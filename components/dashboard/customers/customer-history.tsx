"use client";

import { useQuery } from "@tanstack/react-query";
import clsx from "clsx";
import { CalendarDays } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useQueries } from "@/components/api";
import { Pager } from "@/components/ui/pager";
import { Empty, Loaded } from "@/components/ui/states";
import type { CustomerHistory } from "@/lib/schemas/customers";
import { formatSpan } from "@/lib/time/format";
import { namesOf } from "@/lib/words";
import { BookingRows } from "../bookings/booking-rows";
import { StatusBadge } from "../bookings/status-badge";

const COUNTS = [
  ["attended", "Attended"],
  ["upcoming", "Upcoming"],
  ["noShows", "No-shows"],
  ["cancellations", "Cancelled"],
] as const;

export function HistoryCounts({ history }: { history: CustomerHistory | undefined }): ReactNode {
  return (
    <dl className="grid grid-cols-4 divide-x rounded-box border py-2 text-center">
      {COUNTS.map(([name, label]) => (
        <div key={name} className="flex flex-col-reverse">
          <dt className="text-[0.8125rem] text-muted">{label}</dt>
          <dd
            className={clsx(
              "text-base font-semibold tabular-nums",
              name === "noShows" && history?.noShows && "text-danger",
            )}
          >
            {history?.[name] ?? "–"}
          </dd>
        </div>
      ))}
    </dl>
  );
}

export function CustomerBookings({ id }: { id: string }): ReactNode {
  const [page, setPage] = useState(1);
  const query = useQuery(useQueries().bookings.list.queryOptions({ customerId: [id], order: "desc", limit: 10, page }));
  return (
    <Loaded query={query} rows={2}>
      {({ items, meta }) =>
        meta.total === 0 ? (
          <Empty icon={CalendarDays} title="No bookings yet" />
        ) : (
          <div className="space-y-3">
            <BookingRows
              rows={items.map((booking) => ({
                id: booking.id,
                title: namesOf(booking.services),
                detail: formatSpan(booking, booking.timeZone, { width: "short" }),
                badge: <StatusBadge status={booking.status} />,
              }))}
            />
            <Pager meta={meta} onPage={setPage} />
          </div>
        )
      }
    </Loaded>
  );
}
