"use client";

// What waits for someone at the desk, at all of their locations.
import { useQuery } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { useApi, useQueries } from "@/components/api";
import { bookerOf } from "@/components/dashboard/bookings/booker";
import { type BookingRow, BookingRows } from "@/components/dashboard/bookings/booking-rows";
import { useOpenBooking } from "@/components/dashboard/bookings/open-booking";
import { useDashboard } from "@/components/dashboard/context";
import { titleOf } from "@/components/dashboard/messages/message-panel";
import { ActionButton } from "@/components/ui/action-button";
import { ButtonLink } from "@/components/ui/button";
import { Section } from "@/components/ui/card";
import { Badge } from "@/components/ui/notice";
import { Loaded, type Query } from "@/components/ui/states";
import { LIMITS } from "@/lib/limits";
import type { Booking } from "@/lib/schemas/bookings";
import type { Page } from "@/lib/schemas/lists";
import type { Message } from "@/lib/schemas/messages";
import type { WaitlistEntry } from "@/lib/schemas/waitlist";
import { addDays } from "@/lib/time/days";
import { formatInstant } from "@/lib/time/format";
import { namesOf } from "@/lib/words";

const SHOWN = 8;
const FAILED_WITHIN_DAYS = 7;

interface Props<Item> {
  title: string;
  none: string;
  query: Query<Page<Item>>;
  /** The page that has all of them. */
  page: string;
  rowsOf: (items: Item[]) => BookingRow[];
}

function ToDo<Item>({ title, none, query, page, rowsOf }: Props<Item>): ReactNode {
  const { pathTo } = useDashboard();
  const total = query.data?.meta.total;
  const seeAll = Boolean(total) && (
    <ButtonLink size="small" variant="quiet" href={pathTo(page)} aria-label={`See all: ${title}`}>
      See all
    </ButtonLink>
  );
  return (
    <Section title={title} lead={total === 0 && none} actions={seeAll}>
      {total !== 0 && (
        <Loaded query={query} rows={1}>
          {({ items }) => <BookingRows rows={rowsOf(items).slice(0, SHOWN)} />}
        </Loaded>
      )}
    </Section>
  );
}

export function Requests(): ReactNode {
  const { confirm } = useApi().bookings;
  const query = useQuery(
    useQueries().bookings.list.queryOptions({ status: ["PENDING_APPROVAL"], limit: LIMITS.pageSize.max }),
  );
  const rowsOf = (all: Booking[]) =>
    all.flatMap((booking) => {
      const { id, seriesId } = booking;
      const series = all.filter((other) => other === booking || (seriesId && other.seriesId === seriesId));
      if (series[0] !== booking) return [];
      const when = formatInstant(booking.startsAt, booking.timeZone, { width: "short", year: false });
      const approve = (
        <ActionButton
          size="small"
          aria-label={`Approve: ${bookerOf(booking)}`}
          run={() => confirm.mutate({ id, series: "ALL" })}
          done="The request is approved"
        >
          Approve
        </ActionButton>
      );
      const detail = `${namesOf(booking.services)} · ${when}${series.length > 1 ? ` and ${series.length - 1} more` : ""}`;
      return { id, title: bookerOf(booking), detail, actions: approve };
    });
  return (
    <ToDo
      title="Requests"
      none="None awaits approval."
      query={query}
      page="bookings?period=all&status=PENDING_APPROVAL"
      rowsOf={rowsOf}
    />
  );
}

function NotTold({ customerId }: { customerId: string }): ReactNode {
  const { data } = useQuery(useQueries().messages.recipients.queryOptions({ action: "offer", customerId }));
  return data?.[0]?.reason && <Badge tone="warning">Not told</Badge>;
}

export function OpenOffers(): ReactNode {
  const [router, { pathTo, can }] = [useRouter(), useDashboard()];
  const query = useQuery(useQueries().waitlistEntries.list.queryOptions({ status: ["OFFERED"], limit: SHOWN }));
  const rowsOf = (entries: WaitlistEntry[]) =>
    entries.flatMap(({ id, customerId, customer, service, offer, timeZone }) => {
      if (!offer) return [];
      const when = (instant: string) => formatInstant(instant, timeZone, { width: "short", year: false });
      return {
        id,
        title: customer.name,
        detail: `${service.name} · ${when(offer.startsAt)} · held until ${when(offer.expiresAt)}`,
        badge: can("customers:read") && <NotTold customerId={customerId} />,
        open: () => router.push(pathTo(`waitlist?entry=${id}`)),
      };
    });
  return <ToDo title="Waitlist offers" none="No time is on offer." query={query} page="waitlist" rowsOf={rowsOf} />;
}

export function FailedMessages({ date }: { date: string }): ReactNode {
  const [, open] = useOpenBooking();
  const updatedSince = `${addDays(date, -FAILED_WITHIN_DAYS)}T00:00:00Z`;
  const query = useQuery(
    useQueries().messages.list.queryOptions({ status: ["FAILED"], updatedSince, order: "desc", limit: SHOWN }),
  );
  const [router, { pathTo }] = [useRouter(), useDashboard()];
  const rowsOf = (messages: Message[]) =>
    messages.map((message) => ({
      id: message.id,
      title: message.recipient,
      detail: `${titleOf(message)} · ${message.error}`,
      open: () => (message.bookingId ? open(message.bookingId) : router.push(pathTo(`messages?message=${message.id}`))),
    }));
  return (
    <ToDo title="Messages that failed" none="None in the past week." query={query} page="messages" rowsOf={rowsOf} />
  );
}
