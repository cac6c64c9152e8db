"use client";

import type { ReactNode } from "react";
import { toast } from "sonner";
import { useApi } from "@/components/api";
import { Dialog } from "@/components/ui/dialog";
import { TickField } from "@/components/ui/fields";
import { Form, useSchemaForm } from "@/components/ui/form";
import { eraseInput, type EraseInput } from "@/lib/schemas/customer-care";
import type { Customer } from "@/lib/schemas/customers";
import { countOf, fullName } from "@/lib/words";

interface Props {
  customer: Customer;
  upcoming: number;
  onErased: () => void;
  onClose: () => void;
}

export function EraseDialog({ customer, upcoming, onErased, onClose }: Props): ReactNode {
  const { customerCare } = useApi();
  const form = useSchemaForm(eraseInput, { id: customer.id, cancelUpcoming: upcoming > 0 });

  async function erase(input: EraseInput) {
    await customerCare.erase.mutate(input);
    toast.success("Personal data erased");
    onErased();
  }

  return (
    <Dialog title={`Erase ${fullName(customer)}?`} lead="This cannot be undone." onClose={onClose}>
      <Form form={form} save={erase} verb="Erase for good" look="danger" onCancel={onClose}>
        <ul className="list-disc space-y-1 pl-5">
          <li>Their details, notes, answers, files, codes, messages and waitlist places are deleted.</li>
          <li>Their bookings stay without a name, and still count in reports.</li>
          <li>The links in their emails stop working.</li>
        </ul>
        {upcoming > 0 && (
          <TickField
            control={form.control}
            name="cancelUpcoming"
            label={`Cancel ${countOf(upcoming, "upcoming booking")}`}
            hint="No message is sent. A booking that is kept holds its time, for nobody you can name."
          />
        )}
      </Form>
    </Dialog>
  );
}
