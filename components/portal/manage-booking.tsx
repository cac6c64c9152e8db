"use client";

import { useQuery, useQueryClient } from "@tanstack/react-query";
import clsx from "clsx";
import { CalendarCheck, CalendarClock, CalendarPlus, CalendarX, Check } from "lucide-react";
import { parseAsString, useQueryStates } from "nuqs";
import { useState, type ReactNode } from "react";
import { useApi, useQueries } from "@/components/api";
import { CancelDialog } from "@/components/cancel-dialog";
import { Button, ButtonLink } from "@/components/ui/button";
import { Card, Facts } from "@/components/ui/card";
import { When } from "@/components/ui/when";
import { STATUS_LABELS } from "@/lib/booking-status";
import { formatMoney } from "@/lib/money";
import { managePath } from "@/lib/paths";
import { formatSpan } from "@/lib/time/format";
import { listOf } from "@/lib/words";
import type { CustomerView } from "@/server/bookings/customer-view";
import { CALENDAR_PARAMS } from "./calendar-params";
import { MoveBooking } from "./move-booking";
import { StepHeading } from "./step-heading";

const PARAMS = { booked: parseAsString, move: parseAsString, ...CALENDAR_PARAMS };

function BookingFacts({ booking }: { booking: CustomerView }): ReactNode {
  const { location, shownTimeZone, seats, price } = booking;
  return (
    <Facts
      facts={{
        What: listOf(booking.serviceNames),
        When: <When span={booking} timeZone={shownTimeZone} />,
        Where: (
          <>
            {location.name} <span className="block text-muted">{location.address}</span>
          </>
        ),
        With: listOf(booking.resourceNames),
        For: seats > 1 ? `${booking.name}, ${seats} people` : booking.name,
        Price: price && formatMoney(price),
        Reference: <span className="font-medium tracking-wide">{booking.reference}</span>,
      }}
    />
  );
}

function headline({ status, email }: CustomerView, news: "booked" | "moved" | undefined, sendsMail: boolean) {
  const mailed =
    email && sendsMail
      ? `A confirmation is on its way to ${email}.`
      : "Keep this page’s address, in case you need to move or cancel.";
  if (status === "CANCELLED") return { icon: CalendarX, title: "This booking is cancelled" };
  if (status !== "CONFIRMED") return { icon: CalendarCheck, title: "Your booking", lead: STATUS_LABELS[status] };
  if (!news) return { icon: CalendarCheck, title: "Your booking" };
  return { icon: Check, title: news === "booked" ? "You are booked" : "Your booking is moved", lead: mailed };
}

interface Props {
  token: string;
  initial: CustomerView;
  sendsMail: boolean;
}

export function ManageBooking({ token, initial, sendsMail }: Props): ReactNode {
  const api = useApi();
  const cache = useQueryClient();
  const query = useQueries().manage.get.queryOptions({ token }, { initialData: initial });
  const { data: booking } = useQuery(query);
  const [params, setParams] = useQueryStates(PARAMS, { history: "push" });
  const [moved, setMoved] = useState(false);
  const [cancelling, setCancelling] = useState(false);

  function showMoved(changed: CustomerView) {
    cache.setQueryData(query.queryKey, changed);
    setMoved(true);
    void setParams(null, { history: "replace" });
  }

  const moving = params.move !== null && booking.canMove;
  const cancelled = booking.status === "CANCELLED";
  const booked = params.booked === null ? undefined : "booked";
  const { icon: Icon, title, lead } = headline(booking, moved ? "moved" : booked, sendsMail);

  return (
    <Card
      className={clsx(
        "mx-auto space-y-6 p-4 max-sm:rounded-none max-sm:border-x-0 max-sm:border-t-0 sm:p-8",
        moving ? "max-w-3xl" : "max-w-lg",
      )}
    >
      <header className="space-y-1">
        {!moving && (
          <span
            className={clsx(
              "mt-2 mb-4 grid size-11 place-items-center rounded-full",
              cancelled ? "bg-wash text-muted" : "bg-accent-wash text-accent",
            )}
          >
            <Icon className="size-5" />
          </span>
        )}
        <h1 className="font-medium text-muted">{booking.organizationName}</h1>
        <StepHeading>{moving ? "Choose a new time" : title}</StepHeading>
        {!moving && lead && <p className="text-muted">{lead}</p>}
      </header>
      {moving ? (
        <MoveBooking
          token={token}
          booking={booking}
          timeZone={params.zone ?? booking.shownTimeZone}
          onMoved={showMoved}
          onKeep={() => void setParams(null)}
        />
      ) : (
        <>
          <div className="border-y py-6">
            <BookingFacts booking={booking} />
          </div>
          <div className="grid grid-cols-2 gap-2">
            {!cancelled && (
              <ButtonLink
                href={`${managePath(token)}/booking.ics`}
                download
                variant="primary"
                size="large"
                icon={CalendarPlus}
                className="col-span-2"
              >
                Add to calendar
              </ButtonLink>
            )}
            {booking.canMove && (
              <Button size="large" icon={CalendarClock} onClick={() => void setParams({ move: "1", booked: null })}>
                Move
              </Button>
            )}
            {booking.canCancel && (
              <Button
                size="large"
                icon={CalendarX}
                className={clsx(!booking.canMove && "col-span-2")}
                onClick={() => setCancelling(true)}
              >
                Cancel
              </Button>
            )}
            {booking.portalPath && (
              <ButtonLink
                href={booking.portalPath}
                variant={cancelled ? "primary" : "quiet"}
                size="large"
                className="col-span-2"
              >
                {cancelled ? "Book again" : "Make another booking"}
              </ButtonLink>
            )}
          </div>
          {booking.status === "CONFIRMED" && !booking.canCancel && (
            <p className="text-muted">
              It is too late to change this booking online. Contact {booking.organizationName}.
            </p>
          )}
        </>
      )}
      {cancelling && (
        <CancelDialog
          consequence={`${formatSpan(booking, booking.shownTimeZone)} becomes free for others. This cannot be undone.`}
          cancel={async ({ reason }) =>
            cache.setQueryData(query.queryKey, await api.manage.cancel.mutate({ token, reason }))
          }
          onClose={() => setCancelling(false)}
        />
      )}
    </Card>
  );
}
