"use client";

import { useQuery, useQueryClient } from "@tanstack/react-query";
import clsx from "clsx";
import { CalendarCheck, CalendarClock, CalendarPlus, CalendarX, Check, Hourglass } from "lucide-react";
import { parseAsString, useQueryStates } from "nuqs";
import { type ReactNode, useState } from "react";
import { useApi, useQueries } from "@/components/api";
import { CancelDialog } from "@/components/cancel-dialog";
import { AnswerList } from "@/components/fields/answer-list";
import { Balance, RefundFailed, useOrderWords } from "@/components/orders/amounts";
import { Button, ButtonLink } from "@/components/ui/button";
import { useLocale, useWords } from "@/components/ui/locale";
import { RELEASED_STATUSES } from "@/lib/booking-status";
import type { Locale } from "@/lib/i18n/locale";
import type { OrderWords } from "@/lib/i18n/orders";
import { managePath, orderPath, payPath } from "@/lib/paths";
import { isViewToken } from "@/lib/view-links";
import type { CustomerView } from "@/server/bookings/customer-view";
import { BackToHost } from "./back-to-host";
import { BookingFacts } from "./booking-facts";
import { BrandedCard } from "./brand";
import { CALENDAR_PARAMS } from "./calendar-params";
import { Deadlines } from "./deadlines";
import { useDialogsInView } from "./dialogs-in-view";
import { useCarried } from "./here";
import { MoveBooking } from "./move-booking";
import { StepHeading } from "./step-heading";
import { ViewOnly } from "./view-only";

const PARAMS = { booked: parseAsString, move: parseAsString, ...CALENDAR_PARAMS };

// Stripe mostly answers about a refund within seconds.
const [POLL_MS, QUICK_POLL_MS, QUICK_POLLS] = [60_000, 2000, 15];

type News = "booked" | "moved" | undefined;

function headline(
  { status, email, organizationName, awaitedPayment, shownTimeZone }: CustomerView,
  news: News,
  sendsMail: boolean,
  { words: { manage, statuses }, instant }: Locale,
  orders: OrderWords,
) {
  if (status === "CANCELLED") return { icon: CalendarX, title: manage.cancelled };
  if (status === "PENDING_PAYMENT") {
    const lead = awaitedPayment && orders.payBy(instant(awaitedPayment.payBy, shownTimeZone, { year: false }));
    return { icon: Hourglass, title: orders.statuses.PENDING_PAYMENT, lead };
  }
  if (status === "EXPIRED") return { icon: CalendarX, title: orders.statuses.EXPIRED, lead: orders.expiredLead };
  if (status === "PENDING_APPROVAL")
    return { icon: Hourglass, title: manage.requested, lead: manage.awaiting(organizationName) };
  if (status !== "CONFIRMED") return { icon: CalendarCheck, title: manage.title, lead: statuses[status] };
  if (!news) return { icon: CalendarCheck, title: manage.title };
  return { icon: Check, title: manage[news], lead: email && sendsMail ? manage.mailed(email) : manage.keepAddress };
}

interface ActionsProps {
  token: string;
  booking: CustomerView;
  onMove: () => void;
  onCancel: () => void;
}

function Actions({ token, booking, onMove, onCancel }: ActionsProps): ReactNode {
  const { status, canMove, canCancel, againPath, awaitedPayment } = booking;
  const { manage } = useWords();
  const carried = useCarried();
  const { words, amount } = useOrderWords();
  const { orderToken, paymentUrl } = booking;
  const isOver = RELEASED_STATUSES.includes(status) || status === "COMPLETED" || status === "NO_SHOW";
  const half = clsx(canMove !== canCancel && "col-span-2");
  return (
    <>
      <div className="grid grid-cols-2 gap-2 empty:hidden">
        {paymentUrl && orderToken && (
          <ButtonLink
            href={carried(payPath(orderToken))}
            target="_self"
            variant="primary"
            size="large"
            className="col-span-2"
          >
            {awaitedPayment?.amount.amount ? words.pay(amount(awaitedPayment.amount)) : words.payNow}
          </ButtonLink>
        )}
        {!isOver && status !== "PENDING_PAYMENT" && booking.hasCalendarFile && (
          <ButtonLink
            href={`${managePath(token)}/booking.ics`}
            download
            variant="primary"
            size="large"
            icon={CalendarPlus}
            className="col-span-2"
          >
            {manage.addToCalendar}
          </ButtonLink>
        )}
        {canMove && (
          <Button size="large" icon={CalendarClock} className={half} onClick={onMove}>
            {manage.move}
          </Button>
        )}
        {canCancel && (
          <Button size="large" icon={CalendarX} className={half} onClick={onCancel}>
            {manage.cancel}
          </Button>
        )}
        {againPath && (
          <ButtonLink
            href={carried(isOver ? againPath : againPath.replace(/\?.*/, ""))}
            target="_self"
            variant={isOver ? "primary" : "quiet"}
            size="large"
            className="col-span-2"
          >
            {isOver ? manage.again : manage.another}
          </ButtonLink>
        )}
      </div>
      <Deadlines booking={booking} />
      <BackToHost embedOrigins={booking.embedOrigins} />
    </>
  );
}

/** Once money has moved or the price has changed, or where the order says more than the booking. */
function Payment({ booking: { billing, price, orderToken, status } }: { booking: CustomerView }): ReactNode {
  const [{ words, amount }, carried] = [useOrderWords(), useCarried()];
  if (!billing) return null;
  const hasFee = status === "CANCELLED" && billing.charged.amount > 0;
  const hasMoved = billing.paid.amount + billing.refunded.amount > 0 || hasFee;
  return (
    <div className="space-y-1 empty:hidden">
      {hasMoved && <Balance total={price ?? billing.charged} {...billing} />}
      {hasFee && (
        <p className="text-muted">
          {words.cancellationFee}: {amount(billing.charged)}
        </p>
      )}
      {orderToken && (
        <a href={carried(orderPath(orderToken))} className="inline-block py-1 link">
          {words.seeOrder}
        </a>
      )}
    </div>
  );
}

function OtherDates({ booking: { series, shownTimeZone } }: { booking: CustomerView }): ReactNode {
  const { words, instant, list } = useLocale();
  const carried = useCarried();
  return (
    <section className="space-y-1 border-t pt-6">
      <h3 className="font-semibold">{words.series.others}</h3>
      <ul>
        {series.map(({ startsAt, resourceNames, managePath }) => (
          <li key={managePath}>
            <a href={carried(managePath)} className="inline-block py-1.5 link">
              {instant(startsAt, shownTimeZone)}
            </a>
            {resourceNames.length > 0 && <span className="text-muted"> · {list(resourceNames)}</span>}
          </li>
        ))}
      </ul>
    </section>
  );
}

interface Props {
  token: string;
  initial: CustomerView;
  sendsMail: boolean;
}

export function ManageBooking({ token, initial, sendsMail }: Props): ReactNode {
  const api = useApi();
  const locale = useLocale();
  const { words, span } = locale;
  const cache = useQueryClient();
  const query = useQueries().manage.get.queryOptions({ token }, { initialData: initial });
  const { data: booking, refetch } = useQuery({
    ...query,
    refetchInterval: ({ state: { data, dataUpdateCount } }) =>
      data?.billing?.refundPending.amount && dataUpdateCount < QUICK_POLLS ? QUICK_POLL_MS : POLL_MS,
  });
  const [params, setParams] = useQueryStates(PARAMS, { history: "push" });
  const [moved, setMoved] = useState(false);
  const [cancelling, setCancelling] = useState(false);
  useDialogsInView();

  function showMoved(changed: CustomerView) {
    cache.setQueryData(query.queryKey, changed);
    setMoved(true);
    void setParams(null, { history: "replace" });
  }

  const moving = params.move !== null && booking.canMove;
  const booked = params.booked === null ? undefined : "booked";
  const {
    icon: Icon,
    title,
    lead,
  } = headline(booking, moved ? "moved" : booked, sendsMail, locale, useOrderWords().words);

  return (
    <BrandedCard branding={booking.branding} wide={moving}>
      <header className="flex items-start gap-4">
        <div className="min-w-0 flex-1 space-y-1">
          <h1 className="font-medium text-muted">{booking.organizationName}</h1>
          <StepHeading>{moving ? words.manage.newTime : title}</StepHeading>
          {!moving && lead && <p className="text-muted">{lead}</p>}
        </div>
        {!moving && (
          <span
            className={clsx(
              "grid size-11 shrink-0 place-items-center rounded-full",
              RELEASED_STATUSES.includes(booking.status) ? "bg-wash text-muted" : "bg-accent-wash text-accent",
            )}
          >
            <Icon className="size-5" />
          </span>
        )}
      </header>
      {moving ? (
        <MoveBooking
          token={token}
          booking={booking}
          timeZone={params.zone ?? booking.shownTimeZone}
          refresh={refetch}
          onMoved={showMoved}
          onKeep={() => void setParams(null)}
        />
      ) : (
        <>
          <div className="space-y-3 border-y py-6">
            <BookingFacts booking={booking} pass={booking.pass} withReference />
            <Payment booking={booking} />
            {booking.hasFailedRefund && <RefundFailed organizationName={booking.organizationName} />}
          </div>
          {isViewToken(token) ? (
            <ViewOnly />
          ) : (
            <Actions
              token={token}
              booking={booking}
              onMove={() => void refetch().then(() => setParams({ move: "1", booked: null }))}
              onCancel={() => void refetch().then(({ data }) => setCancelling(Boolean(data?.canCancel)))}
            />
          )}
          {booking.series.length > 0 && <OtherDates booking={booking} />}
          <div className="border-t pt-6 empty:hidden">
            <AnswerList answers={booking.answers} pathOf={(id) => `${managePath(token)}/files/${id}`} />
          </div>
        </>
      )}
      {cancelling && booking.canCancel && (
        <CancelDialog
          consequence={words.manage.cancelConsequence(span(booking, booking.shownTimeZone))}
          inSeries={booking.series.length > 0}
          foresee={({ series }) => api.publicBookings.cancellation.query({ token, series })}
          cancel={async ({ reason, series, expectedFee }) =>
            cache.setQueryData(
              query.queryKey,
              await api.manage.cancel.mutate({
                token,
                reason,
                series,
                expectedFee,
                expectedRevision: booking.revision,
              }),
            )
          }
          onClose={() => setCancelling(false)}
        />
      )}
    </BrandedCard>
  );
}
