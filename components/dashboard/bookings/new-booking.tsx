"use client";

import { Plus } from "lucide-react";
import { useState, type ReactNode } from "react";
import { toast } from "sonner";
import * as z from "zod";
import { useApi } from "@/components/api";
import type { FreeSlot } from "@/components/time-buttons";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { FieldRow } from "@/components/ui/field";
import { TextAreaField, TextField, TickField } from "@/components/ui/fields";
import { Form, tidied, useSchemaForm } from "@/components/ui/form";
import { Or } from "@/components/ui/or";
import { When } from "@/components/ui/when";
import { createBookingInput } from "@/lib/schemas/bookings";
import type { Customer } from "@/lib/schemas/customers";
import { localDate } from "@/lib/time/zones";
import { namesOf } from "@/lib/words";
import { among, useDashboard, useHomeZone } from "../context";
import { CustomerPicker } from "../customers/customer-picker";
import { FreeTimes } from "../visit/free-times";
import { NO_CHOICE, useVisit, type VisitChoice } from "../visit/visit-choice";
import { ServiceAndPlace, VisitOptions } from "../visit/visit-fields";
import { bookerOf } from "./booker";

const { customer, notes, notify } = createBookingInput.shape;
const forNewCustomer = z.object({ customer, notes, notify });
const forKnownCustomer = tidied(forNewCustomer, (details) => ({ ...details, customer: undefined }));

interface Start {
  /** What the page that it is opened from is showing. */
  from?: Partial<VisitChoice> & { date?: string };
}

function NewBookingDialog({ from, onClose }: Start & { onClose: () => void }): ReactNode {
  const { bookings } = useApi();
  const { now, can } = useDashboard();
  const today = localDate(now, useHomeZone());
  const [choice, setChoice] = useState({ ...NO_CHOICE, ...from });
  const [date, setDate] = useState(from?.date && from.date > today ? from.date : today);
  const [slot, setSlot] = useState<FreeSlot>();
  const [known, setKnown] = useState<Customer>();
  const form = useSchemaForm(known ? forKnownCustomer : forNewCustomer, { customer: { firstName: "" }, notify: true });
  const { control } = form;
  const visit = useVisit(choice);
  if (!visit) return null;

  const change = (changes: Partial<VisitChoice>) => setChoice({ ...choice, ...changes });
  const question = { ...visit.input, bookedBy: can("bookings:override") ? "STAFF" : undefined } as const;

  async function book({ startsAt }: FreeSlot, details: z.output<typeof forNewCustomer>) {
    const booking = await bookings.create.mutate({ ...question, ...details, customerId: known?.id, startsAt });
    toast.success(`${bookerOf(booking)} is booked with ${namesOf(booking.resources)}`);
    onClose();
  }

  return (
    <Dialog place="right" title="New booking" keepsOpen onClose={onClose}>
      <div hidden={Boolean(slot)} className="space-y-4">
        <ServiceAndPlace visit={visit} onChange={change} />
        <FreeTimes question={question} timeZone={visit.timeZone} date={date} onDate={setDate} onPick={setSlot} />
        <VisitOptions visit={visit} choice={choice} onChange={change} />
      </div>
      {slot && (
        <>
          <div className="flex items-start gap-3 rounded-box bg-wash p-3">
            <p className="min-w-0 flex-1">
              <span className="block font-medium">
                {namesOf(visit.input.serviceIds.flatMap((id) => among(visit.offered, [id])))}
              </span>
              <When span={slot} timeZone={visit.timeZone} />
            </p>
            <Button autoFocus size="small" aria-label="Change time" onClick={() => setSlot(undefined)}>
              Change
            </Button>
          </div>
          {can("customers:read") && <CustomerPicker label="Find a customer" value={known} onChange={setKnown} />}
          <Form form={form} save={(details) => book(slot, details)} verb="Book" onCancel={onClose}>
            {!known && (
              <>
                {can("customers:read") && <Or />}
                <FieldRow tight>
                  <TextField control={control} name="customer.firstName" label="First name" autoComplete="off" />
                  <TextField control={control} name="customer.lastName" label="Last name" autoComplete="off" />
                  <TextField
                    control={control}
                    name="customer.email"
                    label="Email"
                    optional
                    type="email"
                    autoComplete="off"
                  />
                  <TextField
                    control={control}
                    name="customer.phone"
                    label="Phone"
                    optional
                    type="tel"
                    autoComplete="off"
                  />
                </FieldRow>
              </>
            )}
            <TextAreaField control={control} name="notes" label="Notes" optional rows={2} />
            <TickField control={control} name="notify" label="Email a confirmation" />
          </Form>
        </>
      )}
    </Dialog>
  );
}

/** For staff. Notice, limits and "not bookable online" bind only those who may not override them. */
export function NewBookingButton({ from }: Start): ReactNode {
  const [open, setOpen] = useState(false);
  if (!useVisit(NO_CHOICE)) return null;
  return (
    <>
      <Button variant="primary" icon={Plus} onClick={() => setOpen(true)}>
        New booking
      </Button>
      {open && <NewBookingDialog from={from} onClose={() => setOpen(false)} />}
    </>
  );
}
