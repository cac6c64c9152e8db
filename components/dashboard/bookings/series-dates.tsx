"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { useApi, useQueries } from "@/components/api";
import { ActionButton } from "@/components/ui/action-button";
import { Pager } from "@/components/ui/pager";
import { Loaded } from "@/components/ui/states";
import { canBecome } from "@/lib/booking-status";
import { formatSpan } from "@/lib/time/format";
import { namesOf } from "@/lib/words";
import { BookingRows } from "./booking-rows";
import { StatusBadge } from "./status-badge";

export function SeriesDates({ seriesId, currentId }: { seriesId: string; currentId: string }): ReactNode {
  const { bookings } = useApi();
  const [page, setPage] = useState(1);
  const query = useQuery(
    useQueries().bookings.list.queryOptions(
      { seriesId: [seriesId], limit: 6, page },
      { placeholderData: keepPreviousData },
    ),
  );
  const unconfirmed = query.data?.items.find(({ status }) => canBecome(status, "CONFIRMED"));
  return (
    <section className="space-y-3 border-t pt-5">
      <div className="flex items-center justify-between gap-3">
        <h3 className="font-semibold">Its series</h3>
        {unconfirmed && (
          <ActionButton size="small" run={() => bookings.confirm.mutate({ id: unconfirmed.id, series: "ALL" })}>
            Confirm all
          </ActionButton>
        )}
      </div>
      <Loaded query={query} rows={2}>
        {({ items, meta }) => (
          <>
            <BookingRows
              rows={items.map((one) => ({
                id: one.id,
                title: formatSpan(one, one.timeZone, { width: "short" }),
                detail: one.id === currentId ? "This one" : namesOf(one.resources),
                badge: one.status !== "CONFIRMED" && <StatusBadge status={one.status} />,
              }))}
            />
            <Pager meta={meta} onPage={setPage} />
          </>
        )}
      </Loaded>
    </section>
  );
}
