"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { useQueryState } from "nuqs";
import { type ReactNode, useEffect, useEffectEvent } from "react";
import { useApi, useQueries } from "@/components/api";
import { BrandedCard } from "@/components/portal/brand";
import { useFramed } from "@/components/portal/frame";
import { useCarried } from "@/components/portal/here";
import { StepHeading } from "@/components/portal/step-heading";
import { Button } from "@/components/ui/button";
import { useFailureWords, useLocale } from "@/components/ui/locale";
import { Badge, Notice } from "@/components/ui/notice";
import { When } from "@/components/ui/when";
import { UPCOMING_STATUSES } from "@/lib/booking-status";
import { documentPath, managePath } from "@/lib/paths";
import type { BuyerView } from "@/server/orders/buyer";
import { Lines, Row, Sums, useOrderWords } from "./amounts";

const POLL_MS = 5000;

/** Stripe's page cannot be framed. */
function leaveFor(url: string): void {
  (window.top ?? window).location.href = url;
}

function Pay({ order }: { order: BuyerView }): ReactNode {
  const { token, status, payable, isProcessing, isTest, organizationName } = order;
  const { publicOrders } = useApi();
  const [{ words, amount }, describe, framed] = [useOrderWords(), useFailureWords(), useFramed()];
  const [goesOn, setGoesOn] = useQueryState("pay");
  const paying = useMutation({
    mutationFn: () => publicOrders.pay.mutate({ token }),
    onSuccess: ({ url }) => url && leaveFor(url),
  });

  const arrive = useEffectEvent(async () => {
    if (goesOn === null) return void ((payable || isProcessing) && (await publicOrders.refresh.mutate({ token })));
    // First, so that Back from Stripe's page does not lead straight to it again.
    await setGoesOn(null);
    if (payable && !framed) paying.mutate();
  });
  // The callback, or the sweep, finds what this could not.
  useEffect(() => void arrive().catch(() => undefined), []);

  if (isProcessing) return <Notice>{words.processing}</Notice>;
  if (!payable)
    return status === "PENDING_PAYMENT" && <Notice tone="warning">{words.payElsewhere(organizationName)}</Notice>;
  return (
    <div className="space-y-3">
      {paying.error && <Notice tone="bad">{describe(paying.error)}</Notice>}
      <Button
        variant={status === "PENDING_PAYMENT" ? "primary" : "secondary"}
        size="large"
        className="w-full"
        busy={paying.isPending}
        onClick={() => paying.mutate()}
      >
        {words.pay(amount(payable))}
      </Button>
      {isTest && <p className="text-center text-muted">{words.test}</p>}
    </div>
  );
}

function OrderedBooking({ booking, buyer }: { booking: BuyerView["bookings"][number]; buyer: string }): ReactNode {
  const { token, status, name, serviceNames, timeZone, lines } = booking;
  const [
    { words },
    {
      list,
      words: { statuses, facts, manage },
    },
  ] = [useOrderWords(), useLocale()];
  return (
    <li className="space-y-2 py-4">
      <div className="flex items-start justify-between gap-3">
        <h3 className="min-w-0 font-semibold">{list(serviceNames)}</h3>
        <Badge tone={status === "CONFIRMED" ? "good" : "neutral"}>{statuses[status]}</Badge>
      </div>
      <p>
        <When span={booking} timeZone={timeZone} />
      </p>
      {name !== buyer && (
        <p>
          {facts.for}: {name}
        </p>
      )}
      <div className="space-y-1">
        <Lines lines={lines} />
      </div>
      <a href={useCarried()(managePath(token))} className="inline-block py-1 link">
        {UPCOMING_STATUSES.includes(status) ? words.manage : manage.title}
      </a>
    </li>
  );
}

export function OrderPage({ initial }: { initial: BuyerView }): ReactNode {
  const { token } = initial;
  const [{ words, amount }, { instant }, carried] = [useOrderWords(), useLocale(), useCarried()];
  const { data: order } = useQuery({
    ...useQueries().publicOrders.page.queryOptions({ token }),
    initialData: initial,
    refetchInterval: ({ state: { data } }) => (data?.status === "PENDING_PAYMENT" || data?.isProcessing) && POLL_MS,
  });
  const { status, expiresAt, bookings, documents } = order;
  return (
    <BrandedCard branding={order.branding}>
      <header className="space-y-1">
        <h1 className="font-medium text-muted">
          {order.organizationName} · {words.order(order.reference)}
        </h1>
        <StepHeading>{words.statuses[status]}</StepHeading>
        {expiresAt && (
          <p className="text-muted">
            {words.payBy(instant(expiresAt, bookings[0]?.timeZone ?? "UTC", { year: false }))}
          </p>
        )}
        {status === "EXPIRED" && <p className="text-muted">{words.expiredLead}</p>}
      </header>
      {status === "PENDING_PAYMENT" && <Pay order={order} />}
      <ul className="divide-y border-y">
        {bookings.map((booking) => (
          <OrderedBooking key={booking.reference} booking={booking} buyer={order.name} />
        ))}
      </ul>
      <Sums totals={order} billing={order} />
      {status !== "PENDING_PAYMENT" && <Pay order={order} />}
      {documents.length > 0 && (
        <div className="border-t pt-4">
          {documents.map(({ id, type, number, amount: sum }) => (
            <Row
              key={id}
              label={
                <a href={carried(documentPath(token, id))} className="inline-block pb-2 link">
                  {words.documents[type]} {number}
                </a>
              }
            >
              {amount(sum)}
            </Row>
          ))}
        </div>
      )}
    </BrandedCard>
  );
}
