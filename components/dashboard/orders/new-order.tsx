"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useFieldArray, useWatch } from "react-hook-form";
import { useApi, useQuietApi } from "@/components/api";
import { AnswerFields } from "@/components/fields/answer-fields";
import { Lines, Sums } from "@/components/orders/amounts";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { FieldRow, Problem } from "@/components/ui/field";
import { SelectField, TextField, TickField } from "@/components/ui/fields";
import { Form, tidied, useSchemaForm } from "@/components/ui/form";
import { useSettled } from "@/components/ui/list-state";
import { Notice } from "@/components/ui/notice";
import { Or } from "@/components/ui/or";
import { messageOf } from "@/lib/failure";
import { PAYMENT_METHODS } from "@/lib/payments";
import type { Customer } from "@/lib/schemas/customers";
import { createOrderInput, type Order, type OrderInput } from "@/lib/schemas/orders";
import { TellField } from "../bookings/tell-field";
import { useDashboard } from "../context";
import { CustomerPicker } from "../customers/customer-picker";
import { NewCustomerFields } from "../customers/new-customer-fields";
import { useStaffFiles } from "../files";
import { OrderedVisit, type OrderValues, PickVisit } from "./ordered-visit";
import { METHOD_WORDS } from "./words";

const METHOD_OPTIONS = PAYMENT_METHODS.map((value) => ({ value, label: METHOD_WORDS[value] }));
const schema = tidied(createOrderInput, (typed) => ({
  ...typed,
  customer: typed.customerId ? undefined : typed.customer,
}));

/** Both questions are posted, and neither changes anything. */
function useAskedOfOrder({ customerId, bookings = [], voucherCode }: OrderValues) {
  const { orders } = useQuietApi();
  const options = { enabled: bookings.length > 0, placeholderData: keepPreviousData };
  const visits = { bookings: bookings.map(({ serviceIds }) => ({ serviceIds })) };
  const priced = {
    customerId,
    voucherCode: useSettled(voucherCode),
    bookings: bookings.map(({ answers, ...booking }) => booking),
  };
  return {
    rules: useQuery({ queryKey: ["order form", visits], queryFn: () => orders.form.mutate(visits), ...options }),
    quote: useQuery({ queryKey: ["quote", priced], queryFn: () => orders.calculate.mutate(priced), ...options }),
  };
}

export function NewOrderDialog({
  onMade,
  onClose,
}: {
  onMade: (order: Order) => void;
  onClose: () => void;
}): ReactNode {
  const [{ orders }, { can }, files] = [useApi(), useDashboard(), useStaffFiles()];
  const form = useSchemaForm(schema, {
    customer: { firstName: "" },
    bookings: [],
    paymentMethod: "ON_SITE",
    notify: true,
    checkAvailability: true,
  });
  const { control } = form;
  const { fields: rows, append, remove } = useFieldArray({ control, name: "bookings" });
  const values = useWatch({ control }) as OrderValues;
  const { rules, quote } = useAskedOfOrder(values);
  const [known, setKnown] = useState<Customer>();
  const [isPicking, setPicking] = useState(false);
  const buyer = known
    ? { customerId: known.id }
    : { email: values.customer?.email ?? undefined, phone: values.customer?.phone ?? undefined };
  const isInAdvance = values.paymentMethod === "DEPOSIT" || values.paymentMethod === "ONLINE";

  function choose(customer: Customer | undefined) {
    setKnown(customer);
    form.setValue("customerId", customer?.id);
  }

  async function save(input: OrderInput) {
    onMade(await orders.create.mutate(input));
    onClose();
  }

  return (
    <Dialog place="right" title="New order" keepsOpen onClose={onClose}>
      <CustomerPicker label="Find a customer" value={known} onChange={choose} />
      <Form form={form} save={save} verb={values.draft ? "Save draft" : "Place order"} onCancel={onClose}>
        {!known && (
          <>
            <Or />
            <NewCustomerFields control={control} />
          </>
        )}
        {rows.map(({ id }, index) => (
          <OrderedVisit
            key={id}
            form={form}
            index={index}
            rules={rules.data?.bookings[index]}
            onRemove={() => remove(index)}
          />
        ))}
        <div data-field className="space-y-1">
          <Button icon={Plus} onClick={() => setPicking(true)}>
            Add a booking
          </Button>
          {rows.length === 0 && form.formState.isSubmitted && <Problem>Add at least one.</Problem>}
        </div>
        {rows.length > 0 && (
          <>
            <AnswerFields control={control} name="answers" fields={rules.data?.fields ?? []} files={files} forStaff />
            <FieldRow tight>
              <TextField control={control} name="voucherCode" label="Voucher code" optional autoComplete="off" />
              <SelectField control={control} name="paymentMethod" label="Payment" options={METHOD_OPTIONS} />
            </FieldRow>
            {isInAdvance && (
              <Notice>
                Unpaid, the bookings lapse. A customer who is told gets the link to pay, and you can also copy it from
                the order.
              </Notice>
            )}
            {quote.isError && <Notice tone="warning">{messageOf(quote.error)}</Notice>}
            {!quote.isError && quote.data && (
              <div aria-live="polite" className="space-y-1 rounded-box bg-ground p-3">
                <Lines lines={quote.data.bookings.flatMap(({ lines }) => lines)} />
                <Sums totals={quote.data} />
              </div>
            )}
            <TickField
              control={control}
              name="draft"
              label="Keep it as a draft"
              hint="It reserves the times, without a message, until you place it."
            />
            {!values.draft && <TellField control={control} about={{ action: "book", ...buyer }} />}
            {can("bookings:override") && (
              <TickField control={control} name="checkAvailability" label="Refuse times that are not free" />
            )}
          </>
        )}
      </Form>
      {isPicking && (
        <PickVisit onPick={(booking) => append(booking, { shouldFocus: false })} onClose={() => setPicking(false)} />
      )}
    </Dialog>
  );
}
