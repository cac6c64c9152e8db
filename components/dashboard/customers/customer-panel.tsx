"use client";

import { useQuery } from "@tanstack/react-query";
import { useState, type ReactNode } from "react";
import { toast } from "sonner";
import type * as z from "zod";
import { FOR_EDITING, useApi, useQueries } from "@/components/api";
import { useStaffFiles } from "@/components/dashboard/files";
import { AnswerFields } from "@/components/fields/answer-fields";
import { AnswerList } from "@/components/fields/answer-list";
import { formAnswers } from "@/components/fields/form-answers";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Dialog } from "@/components/ui/dialog";
import { FieldRow } from "@/components/ui/field";
import { SelectField, TextField, TickField } from "@/components/ui/fields";
import { Form, useSchemaForm, valuesFor } from "@/components/ui/form";
import { optionsOf } from "@/components/ui/inputs";
import { Pager } from "@/components/ui/pager";
import { Loaded } from "@/components/ui/states";
import { answersFor, valuesOf } from "@/lib/custom-fields";
import { ShownError } from "@/lib/failure";
import { LANGUAGE_OPTIONS } from "@/lib/i18n/languages";
import { customerInput, updateCustomerInput, type Customer } from "@/lib/schemas/customers";
import { formatSpan } from "@/lib/time/format";
import { fullName, namesOf } from "@/lib/words";
import { BookingRows } from "../bookings/booking-rows";
import { useOpenBooking } from "../bookings/open-booking";
import { StatusBadge } from "../bookings/status-badge";
import { useDashboard } from "../context";
import { CprNumber } from "./cpr-number";

const details = customerInput.extend({ customerTypeId: updateCustomerInput.shape.customerTypeId });

export function CustomerForm({ customer, onDone }: { customer?: Customer; onDone: () => void }): ReactNode {
  const { customers } = useApi();
  const {
    customerTypes,
    organization: { customerFields: fields },
  } = useDashboard();
  const files = useStaffFiles();
  const current = answersFor(fields, customer?.answers ?? []);
  const kept = valuesOf(current);
  const schema = details.extend({ answers: formAnswers(fields, { lenient: true, kept }) });
  const form = useSchemaForm(schema, customer ? { ...valuesFor(schema, customer), answers: kept } : { firstName: "" });
  const { control } = form;

  async function save({ customerTypeId, ...input }: z.output<typeof schema>) {
    if (!customer && input.email) {
      // Creating would quietly give the customer who has the address, and keep nothing of what was typed.
      const [holder] = (await customers.list.query({ email: [input.email] })).items;
      if (holder) throw new ShownError(`${fullName(holder)} already has this address.`, "email");
    }
    await (customer
      ? customers.update.mutate({ ...input, customerTypeId, id: customer.id })
      : customers.create.mutate(input));
    toast.success("Customer saved");
    onDone();
  }

  return (
    <Form form={form} save={save} verb="Save customer">
      <FieldRow tight>
        <TextField control={control} name="firstName" label="First name" autoComplete="off" />
        <TextField control={control} name="lastName" label="Last name" autoComplete="off" />
      </FieldRow>
      <TextField control={control} name="email" label="Email" optional type="email" autoComplete="off" />
      <TextField control={control} name="phone" label="Phone" optional type="tel" autoComplete="off" />
      {customer && customerTypes.length > 0 && (
        <SelectField
          control={control}
          name="customerTypeId"
          label="Customer type"
          none="None"
          options={optionsOf(customerTypes)}
        />
      )}
      <SelectField
        control={control}
        name="language"
        label="Language of emails"
        none="Not known"
        options={LANGUAGE_OPTIONS}
      />
      <AnswerFields control={control} name="answers" fields={fields} files={files} forStaff />
      <AnswerList
        answers={customer?.answers.filter((answer) => !current.includes(answer)) ?? []}
        pathOf={files.pathOf}
      />
      <TickField control={control} name="marketingConsent" label="Has agreed to marketing" />
    </Form>
  );
}

function CustomerBookings({ id, onDeleted }: { id: string; onDeleted: () => void }): ReactNode {
  const api = useApi();
  const [page, setPage] = useState(1);
  const query = useQuery(useQueries().bookings.list.queryOptions({ customerId: [id], order: "desc", limit: 10, page }));
  return (
    <section className="space-y-3 border-t pt-5">
      <h3 className="font-semibold">Bookings</h3>
      <Loaded query={query} rows={2}>
        {({ items, meta }) =>
          meta.total === 0 ? (
            <>
              <p className="text-muted">None yet.</p>
              <ConfirmButton
                question="Delete this customer?"
                consequence="Their name and contact details are removed for good."
                verb="Delete customer"
                run={() => api.customers.delete.mutate({ id }).then(onDeleted)}
              >
                Delete customer
              </ConfirmButton>
            </>
          ) : (
            <>
              <BookingRows
                rows={items.map((booking) => ({
                  id: booking.id,
                  title: namesOf(booking.services),
                  detail: formatSpan(booking, booking.timeZone, { width: "short" }),
                  badge: <StatusBadge status={booking.status} />,
                }))}
              />
              <Pager meta={meta} onPage={setPage} />
            </>
          )
        }
      </Loaded>
    </section>
  );
}

export function CustomerPanel({ id, onClose }: { id: string; onClose: () => void }): ReactNode {
  const query = useQuery(useQueries().customers.get.queryOptions({ id }, FOR_EDITING));
  const [openBookingId] = useOpenBooking();
  if (openBookingId) return null;
  return (
    <Dialog place="right" title={query.data ? fullName(query.data) : "Customer"} onClose={onClose}>
      <Loaded query={query}>
        {(customer) => (
          <>
            <CprNumber id={id} />
            <CustomerForm customer={customer} onDone={onClose} />
            <CustomerBookings id={id} onDeleted={onClose} />
          </>
        )}
      </Loaded>
    </Dialog>
  );
}
