"use client";

import type { ReactNode } from "react";
import { useApi } from "@/components/api";
import { Dialog } from "@/components/ui/dialog";
import { FieldRow } from "@/components/ui/field";
import { MoneyField, SelectField, TickField } from "@/components/ui/fields";
import { Form, tidied, useSchemaForm } from "@/components/ui/form";
import { ORDER_WORDS } from "@/lib/i18n/orders";
import { formatAmount } from "@/lib/money";
import { TENDERS } from "@/lib/payments";
import { type Order, recordPaymentInput, refundInput } from "@/lib/schemas/orders";
import { sum } from "@/lib/shares";
import { formatInstant } from "@/lib/time/format";
import { listOf } from "@/lib/words";

const TENDER_OPTIONS = TENDERS.map((value) => ({
  value,
  label: value === "STRIPE" ? "Through Stripe" : ORDER_WORDS.en.tenders[value],
}));
const ON_SITE = TENDER_OPTIONS.filter(({ value }) => value !== "STRIPE");

interface Props {
  order: Order;
  onClose: () => void;
}

export function PaymentDialog({ order: { id, balance, bookings }, onClose }: Props): ReactNode {
  const { orders } = useApi();
  const amount = { ...balance, amount: sum(bookings, (booking) => Math.max(0, booking.balance.amount)) };
  const form = useSchemaForm(recordPaymentInput, { id, amount, tender: "CARD" });
  return (
    <Dialog
      title="Record a payment"
      lead="For money that you have taken yourself. It gets a receipt."
      onClose={onClose}
    >
      <Form
        form={form}
        save={(input) => orders.recordPayment.mutate(input).then(onClose)}
        verb="Record"
        onCancel={onClose}
      >
        <FieldRow tight>
          <MoneyField control={form.control} name="amount" label="Amount" currency={balance.currency} />
          <SelectField control={form.control} name="tender" label="Paid by" options={ON_SITE} />
        </FieldRow>
      </Form>
    </Dialog>
  );
}

const refundValues = tidied(refundInput, (typed) => ({ ...typed, bookingId: typed.bookingId ?? undefined }));

export function RefundDialog({ order: { id, paid, balance, payments, bookings }, onClose }: Props): ReactNode {
  const { orders } = useApi();
  const settled = payments.filter(
    ({ tender, type, status }) =>
      tender === "STRIPE" && (type === "REFUND" ? status !== "FAILED" : status === "SUCCEEDED"),
  );
  const isOnline = sum(settled, ({ type, amount }) => (type === "REFUND" ? -amount.amount : amount.amount)) > 0;
  const owed = balance.amount < 0 ? { ...balance, amount: -balance.amount } : undefined;
  const form = useSchemaForm(refundValues, {
    id,
    amount: owed,
    tender: isOnline ? "STRIPE" : "CARD",
    lowersPrice: true,
  });
  const { control } = form;
  const paidFor = bookings
    .filter((booking) => booking.paid.amount > 0)
    .map((one) => ({
      value: one.id,
      label: `${listOf(one.serviceNames)}, ${formatInstant(one.startsAt, one.timeZone, { width: "short", year: false })}`,
    }));
  return (
    <Dialog title="Refund" lead={`${formatAmount(paid)} has been paid. A refund cannot be undone.`} onClose={onClose}>
      <Form
        form={form}
        save={(input) => orders.refund.mutate(input).then(onClose)}
        verb="Refund"
        look="danger"
        onCancel={onClose}
      >
        <FieldRow tight>
          <MoneyField control={control} name="amount" label="Amount" currency={paid.currency} />
          <SelectField
            control={control}
            name="tender"
            label="Paid back"
            options={isOnline ? TENDER_OPTIONS : ON_SITE}
          />
        </FieldRow>
        {paidFor.length > 1 && (
          <SelectField control={control} name="bookingId" label="For" none="The whole order" options={paidFor} />
        )}
        <TickField
          control={control}
          name="lowersPrice"
          label="Lower the price as much"
          hint="Untick it to undo a payment, so that the amount is due again."
        />
      </Form>
    </Dialog>
  );
}
