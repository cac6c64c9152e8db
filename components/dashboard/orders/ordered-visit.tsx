"use client";

import { X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { type UseFormReturn, useFormState, useWatch } from "react-hook-form";
import type * as z from "zod";
import { AnswerFields } from "@/components/fields/answer-fields";
import { AddOnChoice } from "@/components/orders/add-on-choice";
import { IconButton } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Folded, Problem } from "@/components/ui/field";
import { TextField, TicksField } from "@/components/ui/fields";
import { optionsOf, Tick } from "@/components/ui/inputs";
import { When } from "@/components/ui/when";
import type { Customer } from "@/lib/schemas/customers";
import type { createOrderInput, OrderForm, OrderInput } from "@/lib/schemas/orders";
import { localDate } from "@/lib/time/zones";
import { namesOf } from "@/lib/words";
import { among, useBookedBy, useDashboard, useHomeZone } from "../context";
import { CustomerPicker } from "../customers/customer-picker";
import { useStaffFiles } from "../files";
import { TimeChoice } from "../visit/time-choice";
import { NO_CHOICE, useVisit, type VisitChoice } from "../visit/visit-choice";
import { ServiceAndPlace } from "../visit/visit-fields";

export type OrderValues = z.input<typeof createOrderInput>;

export function PickVisit({
  onPick,
  onClose,
}: {
  onPick: (booking: OrderValues["bookings"][number]) => void;
  onClose: () => void;
}): ReactNode {
  const bookedBy = useBookedBy();
  const [date, setDate] = useState(localDate(useDashboard().now, useHomeZone()));
  const [choice, setChoice] = useState(NO_CHOICE);
  const visit = useVisit(choice);
  if (!visit) return null;
  const change = (changes: Partial<VisitChoice>) => setChoice({ ...choice, ...changes });
  const pick = (startsAt: string) => {
    onPick({ ...visit.input, bookedBy, startsAt });
    onClose();
  };
  return (
    <Dialog title="Add a booking" onClose={onClose}>
      <ServiceAndPlace visit={visit} onChange={change} />
      <TimeChoice visit={visit} choice={choice} onChange={change} date={date} onDate={setDate} onPick={pick} />
    </Dialog>
  );
}

interface Props {
  form: UseFormReturn<OrderValues, unknown, OrderInput>;
  index: number;
  rules: OrderForm["bookings"][number] | undefined;
  onRemove: () => void;
}

/** One booking of an order that is being made. */
export function OrderedVisit({ form: { control, setValue }, index, rules, onRemove }: Props): ReactNode {
  const path = `bookings.${index}` as const;
  const [{ services, locations }, files] = [useDashboard(), useStaffFiles()];
  const booking = useWatch({ control, name: path }) as OrderValues["bookings"][number] | undefined;
  const { errors } = useFormState({ control });
  const [other, setOther] = useState<Customer>();
  if (!booking) return null;
  const name = namesOf(among(services, booking.serviceIds));
  const linkable = among(services, rules?.linkedServiceIds);

  function choose(customer: Customer | undefined) {
    setOther(customer);
    setValue(`${path}.customerId`, customer?.id);
  }

  return (
    <div className="space-y-3 rounded-box border p-3">
      <div data-field className="flex items-start gap-2">
        <div className="min-w-0 flex-1">
          <p className="font-semibold">{name}</p>
          <p>
            <When span={booking} timeZone={among(locations, [booking.locationId])[0]?.timeZone ?? "UTC"} />
          </p>
          <Problem>{errors.bookings?.[index]?.startsAt?.message}</Problem>
        </div>
        <IconButton icon={X} label={`Remove ${name}`} className="-mt-1.5 -mr-1.5" onClick={onRemove} />
      </div>
      <AddOnChoice
        offers={rules?.addOns ?? []}
        value={booking.addOns}
        onChange={(addOns) => setValue(`${path}.addOns`, addOns)}
      />
      {linkable.length > 0 && (
        <TicksField
          control={control}
          name={`${path}.linkedServiceIds`}
          label="For the same time"
          options={optionsOf(linkable)}
        />
      )}
      {booking.meetingType === "OFFSITE" && (
        <TextField control={control} name={`${path}.meetingAddress`} label="Address of the meeting" />
      )}
      <AnswerFields control={control} name={`${path}.answers`} fields={rules?.fields ?? []} files={files} forStaff />
      <Folded title="Someone else, or no pass">
        <CustomerPicker label="For another customer" value={other} onChange={choose} />
        <Tick
          label="Use a pass, if they have one"
          value={booking.passId !== null}
          onChange={(uses) => setValue(`${path}.passId`, uses ? undefined : null)}
        />
      </Folded>
    </div>
  );
}
