"use client";

import { useState, type ReactNode } from "react";
import { toast } from "sonner";
import * as z from "zod";
import { useApi } from "@/components/api";
import { useDashboard, useHomeZone } from "@/components/dashboard/context";
import { CustomerPicker } from "@/components/dashboard/customers/customer-picker";
import { NO_CHOICE, useVisit } from "@/components/dashboard/visit/visit-choice";
import { ServiceAndPlace } from "@/components/dashboard/visit/visit-fields";
import { Dialog } from "@/components/ui/dialog";
import { FieldRow } from "@/components/ui/field";
import { DateField, NumberField, SelectField, TimeField } from "@/components/ui/fields";
import { Form, useSchemaForm } from "@/components/ui/form";
import { optionsOf } from "@/components/ui/inputs";
import { ShownError } from "@/lib/failure";
import type { Customer } from "@/lib/schemas/customers";
import { date, endTime, startTime } from "@/lib/schemas/fields";
import { createWaitlistEntryInput } from "@/lib/schemas/waitlist";
import { addDays } from "@/lib/time/days";
import { instantOf, localDate } from "@/lib/time/zones";
import { fullName } from "@/lib/words";

const schema = z.object({
  date,
  from: startTime,
  until: endTime.or(z.literal("")),
  resourceId: createWaitlistEntryInput.shape.resourceId,
  seats: createWaitlistEntryInput.shape.seats,
});

export function AddEntryDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { create } = useApi().waitlistEntries;
  const today = localDate(useDashboard().now, useHomeZone());
  const [choice, setChoice] = useState(NO_CHOICE);
  const [customer, setCustomer] = useState<Customer>();
  const form = useSchemaForm(schema, { date: today, from: "", until: "", seats: 1 });
  const { control } = form;
  const visit = useVisit(choice);
  if (!visit) return null;
  const {
    timeZone,
    input: {
      meetingType,
      locationId,
      serviceIds: [serviceId = ""],
    },
  } = visit;

  async function save({ date, from, until, ...rest }: z.output<typeof schema>) {
    if (!customer) throw new ShownError("Find the customer first.");
    const endsAt = until ? instantOf(until <= from ? addDays(date, 1) : date, until, timeZone) : undefined;
    const startsAt = instantOf(date, from, timeZone);
    const { position } = await create.mutate({
      ...rest,
      locationId,
      meetingType,
      serviceId,
      startsAt,
      endsAt,
      customerId: customer.id,
    });
    toast.success(`${fullName(customer)} is number ${position} in line`);
    onClose();
  }

  return (
    <Dialog place="right" title="Add to the waitlist" keepsOpen onClose={onClose}>
      <CustomerPicker label="Customer" value={customer} onChange={setCustomer} />
      <Form form={form} save={save} verb="Add" onCancel={onClose}>
        <ServiceAndPlace visit={visit} onChange={(changes) => setChoice({ ...choice, ...changes })} />
        <SelectField
          control={control}
          name="resourceId"
          label="With"
          none="Anyone"
          options={optionsOf(visit.resources)}
        />
        <DateField control={control} name="date" label="Date" />
        <FieldRow tight>
          <TimeField control={control} name="from" label="From" />
          <TimeField control={control} name="until" label="Until" optional hint="Without it, only that start." />
        </FieldRow>
        <NumberField control={control} name="seats" label="Seats" />
      </Form>
    </Dialog>
  );
}
