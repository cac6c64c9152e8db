"use client";

import { useQuery } from "@tanstack/react-query";
import { useEffect, useRef, type ReactNode } from "react";
import { useQueries } from "@/components/api";
import { Badge, Notice } from "@/components/ui/notice";
import { formatSpan } from "@/lib/time/format";
import { countOf, sentenceCase } from "@/lib/words";
import { BookingRows } from "../bookings/booking-rows";
import type { RuleOwner } from "./owner";

/** Bookings that the rules no longer allow. A change that adds to them brings the list into view. */
export function Conflicts({ owner = {} }: { owner?: RuleOwner["fields"] }): ReactNode {
  const { data } = useQuery(useQueries().availability.conflicts.queryOptions(owner));
  const box = useRef<HTMLDivElement>(null);
  const known = useRef(Infinity);
  const total = data?.total;
  useEffect(() => {
    if (total === undefined) return;
    if (total > known.current) box.current?.scrollIntoView({ block: "center" });
    known.current = total;
  }, [total]);
  if (!data?.total) return null;

  const rows = data.bookings.map((booking) => ({
    id: booking.id,
    title: `${booking.customerName}, ${booking.serviceName}`,
    detail: formatSpan(booking, booking.timeZone, { width: "short" }),
    badge: <Badge>{sentenceCase(booking.reason)}</Badge>,
  }));
  return (
    <div ref={box}>
      <Notice tone="warning">
        <p>
          <strong className="font-semibold">
            {countOf(data.total, "booking lies", "bookings lie")} in closed or blocked time.
          </strong>{" "}
          Nothing has been cancelled. {data.total > rows.length && `These are the first ${rows.length}.`}
        </p>
        <div className="max-h-52 overflow-y-auto">
          <BookingRows rows={rows} />
        </div>
      </Notice>
    </div>
  );
}
