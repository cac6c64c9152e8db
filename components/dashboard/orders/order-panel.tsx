"use client";

import { useQuery } from "@tanstack/react-query";
import Link from "next/link";
import { type ReactNode, useState } from "react";
import { useApi, useQueries } from "@/components/api";
import { AnswerList } from "@/components/fields/answer-list";
import { Lines, Row, Sums } from "@/components/orders/amounts";
import { ActionButton, CopyButton } from "@/components/ui/action-button";
import { Button } from "@/components/ui/button";
import { Facts } from "@/components/ui/card";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Dialog } from "@/components/ui/dialog";
import { Badge } from "@/components/ui/notice";
import { Loaded } from "@/components/ui/states";
import { Aside } from "@/components/ui/table";
import { UPCOMING_STATUSES } from "@/lib/booking-status";
import { ShownError } from "@/lib/failure";
import { ORDER_WORDS } from "@/lib/i18n/orders";
import { formatAmount } from "@/lib/money";
import type { Order } from "@/lib/schemas/orders";
import { formatInstant } from "@/lib/time/format";
import { toMillis } from "@/lib/time/zones";
import { listOf } from "@/lib/words";
import { useOpenBooking } from "../bookings/open-booking";
import { StatusBadge } from "../bookings/status-badge";
import { useDashboard, useHomeZone } from "../context";
import { useStaffFiles } from "../files";
import { PassUsesLeft } from "./booking-money";
import { PaymentDialog, RefundDialog } from "./money-dialogs";
import { balanceWords, METHOD_WORDS, OrderBadge } from "./words";

const WORDS = ORDER_WORDS.en;

function Part({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <section className="space-y-3 border-t pt-5">
      <h3 className="font-semibold">{title}</h3>
      {children}
    </section>
  );
}

interface Props {
  order: Order;
  bookingId: string | null;
}

/** Without a mail server, a message gets no further than the outbox. */
function useResend(id: string): (documentId?: string) => Promise<void> {
  const { orders, channels } = useApi();
  return async (documentId) => {
    if (!(await channels.get.query({})).hasMailServer)
      throw new ShownError("No mail server is set, so it cannot be sent.");
    await orders.resend.mutate({ id, documentId });
  };
}

function Actions({ order, bookingId }: Props): ReactNode {
  const { id, status, bookings, charged, paid, documents } = order;
  const [{ orders }, { can, now }] = [useApi(), useDashboard()];
  const resend = useResend(id);
  const [open, setOpen] = useState<"payment" | "refund">();
  const isInvoiceable =
    (status === "COMPLETE" || status === "CANCELLED") &&
    charged.amount > 0 &&
    !documents.some(({ type }) => type === "INVOICE");
  const isAhead = bookings.some(
    (booking) => UPCOMING_STATUSES.includes(booking.status) && toMillis(booking.startsAt) > now,
  );
  return (
    <div className="flex flex-wrap gap-2">
      {status === "DRAFT" && (
        <ActionButton variant="primary" run={() => orders.complete.mutate({ id })}>
          Place order
        </ActionButton>
      )}
      {bookings.some(({ balance }) => balance.amount > 0) && (
        <Button variant={status === "DRAFT" ? "secondary" : "primary"} onClick={() => setOpen("payment")}>
          Record payment
        </Button>
      )}
      {paid.amount > 0 && can("orders:refund") && <Button onClick={() => setOpen("refund")}>Refund</Button>}
      {isInvoiceable && (
        <ConfirmButton
          question="Issue an invoice?"
          consequence="It gets the next number, and can be credited but never changed."
          verb="Issue invoice"
          run={() => orders.invoice.mutate({ id })}
        >
          Invoice
        </ConfirmButton>
      )}
      {status !== "DRAFT" && (
        <ActionButton run={() => resend()} done="It is on its way">
          Resend confirmation
        </ActionButton>
      )}
      <CopyButton text={order.url}>Customer’s link</CopyButton>
      {isAhead && (
        <ConfirmButton
          question="Cancel this order?"
          consequence="Its bookings that lie ahead are cancelled free of charge, and what was paid online for them is refunded."
          verb="Cancel order"
          run={() => orders.cancel.mutate({ id })}
        >
          Cancel order
        </ConfirmButton>
      )}
      {open === "payment" && <PaymentDialog order={order} bookingId={bookingId} onClose={() => setOpen(undefined)} />}
      {open === "refund" && <RefundDialog order={order} bookingId={bookingId} onClose={() => setOpen(undefined)} />}
    </div>
  );
}

function Details({ order, bookingId }: Props): ReactNode {
  const { id, bookings, payments, documents, expiresAt } = order;
  const [resend, { pathTo }, { pathOf }, timeZone] = [useResend(id), useDashboard(), useStaffFiles(), useHomeZone()];
  const [, openBooking] = useOpenBooking();
  const at = (instant: string) => formatInstant(instant, timeZone, { width: "short" });
  return (
    <>
      <Facts
        facts={{
          Status: (
            <span role="status">
              <OrderBadge status={order.status} />
            </span>
          ),
          Customer: (
            <Link href={pathTo(`customers?customer=${order.customerId}`)} className="link">
              {order.name}
            </Link>
          ),
          Made: at(order.createdAt),
          Payment: METHOD_WORDS[order.paymentMethod],
          "Pay by": expiresAt && at(expiresAt),
        }}
      />
      <AnswerList answers={order.answers} pathOf={pathOf} />
      <Actions order={order} bookingId={bookingId} />
      <Part title="Bookings">
        {bookings.map((booking) => (
          <div key={booking.id} className="space-y-1">
            <div className="flex items-start justify-between gap-3">
              <button type="button" className="min-h-6 text-left link" onClick={() => openBooking(booking.id)}>
                {formatInstant(booking.startsAt, booking.timeZone, { width: "short" })}
                {booking.name !== order.name && `, ${booking.name}`}
              </button>
              <StatusBadge status={booking.status} />
            </div>
            {booking.lines.length > 0 ? <Lines lines={booking.lines} /> : <p>{listOf(booking.serviceNames)}</p>}
            <PassUsesLeft passId={booking.passId} />
            {bookings.length > 1 && booking.total.amount > 0 && <Aside>{balanceWords(booking)}</Aside>}
          </div>
        ))}
        <div className="border-t pt-3">
          <Sums totals={order} billing={order} />
        </div>
      </Part>
      {payments.length > 0 && (
        <Part title="Payments">
          {payments.map(({ id: key, type, tender, status, amount, error, createdAt }) => (
            <div key={key}>
              <Row
                label={
                  <>
                    {type === "REFUND" ? "Refund" : "Payment"} · {WORDS.tenders[tender]}{" "}
                    {status !== "SUCCEEDED" && (
                      <Badge tone={status === "FAILED" ? "bad" : "warning"}>
                        {status === "FAILED" ? "Failed" : type === "REFUND" ? "On its way" : "Under way"}
                      </Badge>
                    )}
                  </>
                }
              >
                {type === "REFUND" && "−"}
                {formatAmount(amount)}
              </Row>
              <Aside>{[at(createdAt), error].filter(Boolean).join(" · ")}</Aside>
            </div>
          ))}
        </Part>
      )}
      {documents.length > 0 && (
        <Part title="Receipts and invoices">
          {documents.map(({ id: documentId, type, number, amount, url }) => {
            const title = `${WORDS.documents[type]} ${number}`;
            return (
              <div key={documentId} className="flex items-center gap-3">
                <a href={url} target="_blank" className="flex-1 link">
                  {title}
                </a>
                <span className="tabular-nums">{formatAmount(amount)}</span>
                <ActionButton
                  size="small"
                  aria-label={`Email ${title}`}
                  run={() => resend(documentId)}
                  done="It is on its way"
                >
                  Email
                </ActionButton>
              </div>
            );
          })}
        </Part>
      )}
    </>
  );
}

export function OrderPanel({
  id,
  bookingId,
  onClose,
}: {
  id: string;
  bookingId: string | null;
  onClose: () => void;
}): ReactNode {
  const query = useQuery(useQueries().orders.get.queryOptions({ id }));
  const [openBookingId] = useOpenBooking();
  if (openBookingId) return null;
  return (
    <Dialog place="right" title={query.data ? WORDS.order(query.data.reference) : "Order"} onClose={onClose}>
      <Loaded query={query}>{(order) => <Details order={order} bookingId={bookingId} />}</Loaded>
    </Dialog>
  );
}
