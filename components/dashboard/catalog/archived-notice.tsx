"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useQueries } from "@/components/api";
import { Notice } from "@/components/ui/notice";
import { formatSpan } from "@/lib/time/format";
import { localDate } from "@/lib/time/zones";
import { countOf, namesOf } from "@/lib/words";
import { bookerOf } from "../bookings/booker";
import { BookingRows } from "../bookings/booking-rows";
import { useDashboard, useHomeZone } from "../context";
import type { CatalogKind } from "./kinds";

const FILTERS = { locations: "locationId", resources: "resourceId", services: "serviceId" } as const;
const SHOWN = 5;

/** Archiving cancels nothing, so the bookings that are left need someone's attention. */
export function ArchivedNotice({ kind, id }: { kind: CatalogKind; id: string }): ReactNode {
  const dateFrom = localDate(useDashboard().now, useHomeZone());
  const { data } = useQuery(
    useQueries().bookings.list.queryOptions({
      [FILTERS[kind]]: [id],
      dateFrom,
      status: ["RESERVED", "PENDING_APPROVAL", "CONFIRMED"],
      limit: SHOWN,
    }),
  );
  const left = data?.meta.total ?? 0;
  const rows = (data?.items ?? []).map((booking) => ({
    id: booking.id,
    title: `${bookerOf(booking)}, ${namesOf(booking.services)}`,
    detail: formatSpan(booking, booking.timeZone, { width: "short" }),
  }));
  return (
    <Notice tone={left > 0 ? "warning" : "neutral"}>
      <p>
        Archived: it cannot be booked until it is restored. {left > 0 && `It still has ${countOf(left, "booking")}.`}{" "}
        {left > SHOWN && `These are the first ${SHOWN}.`}
      </p>
      {left > 0 && <BookingRows rows={rows} />}
    </Notice>
  );
}
