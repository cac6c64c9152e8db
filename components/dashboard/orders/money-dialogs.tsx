"use client";

import { type ReactNode, useEffect, useEffectEvent } from "react";
import type { Path, PathValue, UseFormReturn } from "react-hook-form";
import { useApi } from "@/components/api";
import { Dialog } from "@/components/ui/dialog";
import { FieldRow } from "@/components/ui/field";
import { MoneyField, SelectField, TickField } from "@/components/ui/fields";
import { Form, tidied, useSchemaForm } from "@/components/ui/form";
import { isSameValue } from "@/lib/form-values";
import { ORDER_WORDS } from "@/lib/i18n/orders";
import { formatAmount } from "@/lib/money";
import { refundableTenders, TENDERS } from "@/lib/payments";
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
  /** The booking that the order was opened from. */
  bookingId: string | null;
  onClose: () => void;
}

type Sold = Order["bookings"];

function bookingOptions(bookings: Sold): { value: string; label: string }[] {
  return bookings.map(({ id, serviceNames, startsAt, timeZone }) => ({
    value: id,
    label: `${listOf(serviceNames)}, ${formatInstant(startsAt, timeZone, { width: "short", year: false })}`,
  }));
}

/** With only one to choose among, the whole order is the same thing. */
const chosenAmong = (bookings: Sold, bookingId: string | null) =>
  bookings.length > 1 ? bookings.find(({ id }) => id === bookingId)?.id : undefined;

const only = (bookings: Sold, bookingId?: string | null) => bookings.filter(({ id }) => id === (bookingId ?? id));

/** Lets a field follow the booking that staff choose, unless they have set it themselves. */
function useFollowBooking<Values extends { bookingId?: string }, Output, Name extends keyof Values & Path<Values>>(
  form: UseFormReturn<Values, unknown, Output>,
  name: Name,
  valueFor: (bookingId: string | null | undefined) => PathValue<Values, Name>,
): void {
  const { watch } = form;
  const follow = useEffectEvent((bookingId: string | null | undefined) => {
    const suggested = (form.formState.defaultValues as Partial<Values>)[name];
    if (isSameValue(form.getValues(name), suggested)) form.resetField(name, { defaultValue: valueFor(bookingId) });
  });
  useEffect(
    () => watch(({ bookingId }, changed) => changed.name === "bookingId" && follow(bookingId)).unsubscribe,
    [watch],
  );
}

const paymentValues = tidied(recordPaymentInput, (typed) => ({ ...typed, bookingId: typed.bookingId ?? undefined }));

export function PaymentDialog({ order: { id, balance, bookings }, bookingId, onClose }: Props): ReactNode {
  const { orders } = useApi();
  const unpaid = bookings.filter((booking) => booking.balance.amount > 0);
  const leftOn = (chosen?: string | null) => ({
    ...balance,
    amount: sum(only(unpaid, chosen), (one) => one.balance.amount),
  });
  const first = chosenAmong(unpaid, bookingId);
  const form = useSchemaForm(paymentValues, { id, bookingId: first, amount: leftOn(first), tender: "CARD" });
  const { control } = form;
  useFollowBooking(form, "amount", leftOn);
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
        {unpaid.length > 1 && (
          <SelectField
            control={control}
            name="bookingId"
            label="For"
            none="The whole order, earliest first"
            options={bookingOptions(unpaid)}
          />
        )}
        <FieldRow tight>
          <MoneyField control={control} name="amount" label="Amount" currency={balance.currency} />
          <SelectField control={control} name="tender" label="Paid by" options={ON_SITE} />
        </FieldRow>
      </Form>
    </Dialog>
  );
}

const refundValues = tidied(refundInput, (typed) => ({ ...typed, bookingId: typed.bookingId ?? undefined }));

export function RefundDialog({ order: { id, paid, payments, bookings }, bookingId, onClose }: Props): ReactNode {
  const { orders } = useApi();
  const paidFor = bookings.filter((booking) => booking.paid.amount > 0);
  const first = chosenAmong(paidFor, bookingId);
  const owed = sum(only(paidFor, first), ({ balance }) => Math.max(0, -balance.amount));
  const usualTender = (chosen?: string | null) => refundableTenders(payments, chosen)[0] ?? "CARD";
  const form = useSchemaForm(refundValues, {
    id,
    bookingId: first,
    amount: owed > 0 ? { ...paid, amount: owed } : undefined,
    tender: usualTender(first),
    lowersPrice: true,
  });
  const { control } = form;
  useFollowBooking(form, "tender", usualTender);
  const isOnline = refundableTenders(payments).includes("STRIPE");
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
          <SelectField
            control={control}
            name="bookingId"
            label="For"
            none="The whole order"
            options={bookingOptions(paidFor)}
          />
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
