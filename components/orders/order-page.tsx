"use client";

import { useMutation, type UseMutationResult, useQuery } from "@tanstack/react-query";
import { useQueryState } from "nuqs";
import { type ReactNode, useEffect, useEffectEvent } from "react";
import { useApi, useQueries } from "@/components/api";
import { BackToHost } from "@/components/portal/back-to-host";
import { BrandedCard } from "@/components/portal/brand";
import { tellHost, useFramed, useHostUrl } from "@/components/portal/frame";
import { useCarried } from "@/components/portal/here";
import { hostAmong, leftHost, useRememberHost, withHost } from "@/components/portal/host-page";
import { StepHeading } from "@/components/portal/step-heading";
import { ViewOnly } from "@/components/portal/view-only";
import { Button, ButtonLink } from "@/components/ui/button";
import { useFailureWords, useLocale } from "@/components/ui/locale";
import { Badge, Notice } from "@/components/ui/notice";
import { When } from "@/components/ui/when";
import { passLabel } from "@/lib/booking-payment";
import { UPCOMING_STATUSES } from "@/lib/booking-status";
import { LANGUAGE_PARAM } from "@/lib/i18n/languages";
import { documentPath, managePath } from "@/lib/paths";
import { isViewToken } from "@/lib/view-links";
import type { BuyerView } from "@/server/orders/buyer";
import { Lines, RefundFailed, Row, Sums, useOrderWords } from "./amounts";

const POLL_MS = 5000;

type Paying = UseMutationResult<{ url: string | null }, Error, void>;

/** Goes on to Stripe where the address says so. Otherwise the visitor may be back from there, and on their way home. */
function usePayment({ token, payable, isProcessing, embedOrigins }: BuyerView): Paying {
  const { publicOrders } = useApi();
  const paying = useMutation({
    mutationFn: () => publicOrders.pay.mutate({ token }),
    onSuccess: ({ url }) => url && location.assign(url),
  });
  const [goesOn, setGoesOn] = useQueryState("pay");
  useRememberHost(token);

  const arrive = useEffectEvent(async () => {
    if (isViewToken(token)) return;
    const isFramed = window.parent !== window;
    if (goesOn !== null) {
      // First, so that Back from Stripe's page does not lead straight to it again.
      await setGoesOn(null);
      if (payable && !isFramed) return paying.mutate();
    }
    // The callback, or the sweep, finds what this could not.
    if (payable || isProcessing) await publicOrders.refresh.mutate({ token }).catch(() => undefined);
    const host = isFramed ? undefined : hostAmong(embedOrigins);
    if (host?.orderToken !== token) return;
    leftHost.forget();
    location.replace(host.url);
  });
  useEffect(() => void arrive(), []);
  return paying;
}

function Pay({ order, paying }: { order: BuyerView; paying: Paying }): ReactNode {
  const { status, payable, isProcessing, isTest, organizationName } = order;
  const [{ words, amount }, describe, { language }] = [useOrderWords(), useFailureWords(), useLocale()];
  const [framed, hostUrl] = [useFramed(), useHostUrl()];

  if (isProcessing) return <Notice>{words.processing}</Notice>;
  if (!payable)
    return status === "PENDING_PAYMENT" && <Notice tone="warning">{words.payElsewhere(organizationName)}</Notice>;

  /** Stripe's page cannot be framed, so this page opens in the whole window and goes on from there. */
  function leaveFrame() {
    tellHost({ tidsrum: "paying" });
    window.open(withHost(`${order.url}?pay&${LANGUAGE_PARAM}=${language}`, hostUrl), "_top");
  }

  return (
    <div className="space-y-3">
      {paying.error && <Notice tone="bad">{describe(paying.error)}</Notice>}
      <Button
        variant={status === "PENDING_PAYMENT" ? "primary" : "secondary"}
        size="large"
        className="w-full"
        busy={paying.isPending}
        onClick={() => (framed ? leaveFrame() : paying.mutate())}
      >
        {words.pay(amount(payable))}
      </Button>
      {isTest && <p className="text-center text-muted">{words.test}</p>}
    </div>
  );
}

function OrderedBooking({ booking, buyer }: { booking: BuyerView["bookings"][number]; buyer: string }): ReactNode {
  const { token, status, name, serviceNames, timeZone, lines, pass } = booking;
  const [{ words }, locale] = [useOrderWords(), useLocale()];
  const {
    list,
    words: { statuses, facts, manage },
  } = locale;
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
        {pass && <p className="text-muted">{passLabel(pass, locale)}</p>}
      </div>
      <a href={useCarried()(managePath(token))} className="inline-block py-1 link">
        {UPCOMING_STATUSES.includes(status) && !isViewToken(token) ? words.manage : manage.title}
      </a>
    </li>
  );
}

export function OrderPage({ initial }: { initial: BuyerView }): ReactNode {
  const { token } = initial;
  const [
    { words, amount },
    {
      instant,
      words: { manage },
    },
    carried,
  ] = [useOrderWords(), useLocale(), useCarried()];
  const { data: order } = useQuery({
    ...useQueries().publicOrders.page.queryOptions({ token }),
    initialData: initial,
    refetchInterval: ({ state: { data } }) =>
      (data?.status === "PENDING_PAYMENT" || data?.isProcessing || Boolean(data?.refundPending.amount)) && POLL_MS,
  });
  const { status, expiresAt, bookings, documents, portalPath } = order;
  const paying = usePayment(order);
  const pay = isViewToken(token) ? <ViewOnly /> : <Pay order={order} paying={paying} />;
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
      {order.hasFailedRefund && <RefundFailed organizationName={order.organizationName} />}
      {status === "PENDING_PAYMENT" && pay}
      <ul className="divide-y border-y">
        {bookings.map((booking) => (
          <OrderedBooking key={booking.reference} booking={booking} buyer={order.name} />
        ))}
      </ul>
      <Sums totals={order} billing={order} />
      {status !== "PENDING_PAYMENT" && pay}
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
      {status !== "PENDING_PAYMENT" && portalPath && (
        <ButtonLink
          href={carried(portalPath)}
          target="_self"
          variant={status === "EXPIRED" ? "primary" : "quiet"}
          size="large"
          className="w-full"
        >
          {status === "EXPIRED" ? manage.again : manage.another}
        </ButtonLink>
      )}
      <BackToHost embedOrigins={order.embedOrigins} />
    </BrandedCard>
  );
}
