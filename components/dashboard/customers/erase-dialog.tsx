"use client";

import { useQuery } from "@tanstack/react-query";
import Link from "next/link";
import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { toast } from "sonner";
import { FOR_EDITING, useApi, useQueries } from "@/components/api";
import { Dialog } from "@/components/ui/dialog";
import { TickField } from "@/components/ui/fields";
import { Form, useSchemaForm } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";
import { Loaded } from "@/components/ui/states";
import { formatAmount } from "@/lib/money";
import { eraseInput, type EraseInput, type ErasurePreview } from "@/lib/schemas/customer-care";
import type { Customer } from "@/lib/schemas/customers";
import { countOf, fullName, listOf } from "@/lib/words";
import { useDashboard } from "../context";

interface Props {
  customer: Customer;
  upcoming: number;
  onErased: () => void;
  onClose: () => void;
}

function OrdersToSettle({ orders }: Pick<ErasurePreview, "orders">): ReactNode {
  const { pathTo } = useDashboard();
  if (orders.length === 0) return null;
  return (
    <Notice tone="warning">
      <p>Settle this first: cancel what is to come, and refund it. Afterwards there is nobody to pay back.</p>
      <ul>
        {orders.map(({ id, reference, amount }) => (
          <li key={id}>
            {formatAmount(amount)} of theirs on{" "}
            <Link href={pathTo(`orders?open=${id}`)} className="underline">
              order {reference}
            </Link>
          </li>
        ))}
      </ul>
    </Notice>
  );
}

function EraseForm({ customer, upcoming, onErased, onClose, passes, orders }: Props & ErasurePreview): ReactNode {
  const { customerCare } = useApi();
  const form = useSchemaForm(eraseInput, { id: customer.id, cancelUpcoming: upcoming > 0 });
  const { control } = form;
  const cancels = useWatch({ control, name: "cancelUpcoming" });
  const refunded = orders.filter(({ refundedOnCancel }) => refundedOnCancel && cancels);

  async function erase(input: EraseInput) {
    await customerCare.erase.mutate(input);
    toast.success("Personal data erased");
    onErased();
  }

  return (
    <Form form={form} save={erase} verb="Erase for good" look="danger" onCancel={onClose}>
      <OrdersToSettle orders={orders.filter((order) => !refunded.includes(order))} />
      <ul className="list-disc space-y-1 pl-5">
        <li>Their details, notes, answers, files, codes, messages and waitlist places are deleted.</li>
        <li>Their bookings stay without a name, and still count in reports.</li>
        <li>The links in their emails stop working.</li>
        {refunded.map(({ id, reference, amount }) => (
          <li key={id}>
            {formatAmount(amount)} on order {reference} is sent back through Stripe.
          </li>
        ))}
      </ul>
      {upcoming > 0 && (
        <TickField
          control={control}
          name="cancelUpcoming"
          label={`Cancel ${countOf(upcoming, "upcoming booking")}`}
          hint="No message is sent. A booking that is kept holds its time, for nobody you can name."
        />
      )}
      {passes.length > 0 && (
        <TickField
          control={control}
          name="forfeitPasses"
          label={`Delete ${listOf(passes.map(({ name, uses }) => `“${name}” with ${countOf(uses, "use")} left`))}`}
          hint="Tick this once they have been paid back for it, or have given it up."
        />
      )}
    </Form>
  );
}

export function EraseDialog(props: Props): ReactNode {
  const { customer, onClose } = props;
  const query = useQuery(useQueries().customerCare.previewErasure.queryOptions({ id: customer.id }, FOR_EDITING));
  return (
    <Dialog title={`Erase ${fullName(customer)}?`} lead="This cannot be undone." onClose={onClose}>
      <Loaded query={query}>{(preview) => <EraseForm {...props} {...preview} />}</Loaded>
    </Dialog>
  );
}
