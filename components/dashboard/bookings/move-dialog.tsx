"use client";

import { useState, type ReactNode } from "react";
import { useApi } from "@/components/api";
import type { FreeSlot } from "@/components/time-buttons";
import { Facts } from "@/components/ui/card";
import { Dialog } from "@/components/ui/dialog";
import { Labelled } from "@/components/ui/field";
import { TickField } from "@/components/ui/fields";
import { Form, useSchemaForm } from "@/components/ui/form";
import { optionsOf, Select } from "@/components/ui/inputs";
import { rescheduleInput, type Booking } from "@/lib/schemas/bookings";
import { MINUTE } from "@/lib/time/days";
import { formatSpan } from "@/lib/time/format";
import { localDate, toMillis } from "@/lib/time/zones";
import { namesOf } from "@/lib/words";
import { among, useDashboard } from "../context";
import { FreeTimes } from "../visit/free-times";

const options = rescheduleInput.pick({ notify: true });

export function MoveDialog({ booking, onClose }: { booking: Booking; onClose: () => void }): ReactNode {
  const { id, locationId, serviceIds, seats, timeZone, contact } = booking;
  const { reschedule } = useApi().bookings;
  const dashboard = useDashboard();
  const [date, setDate] = useState(localDate(booking.startsAt, timeZone));
  const [slot, setSlot] = useState<FreeSlot>();
  const [otherId, setOtherId] = useState<string | null>(null);
  const form = useSchemaForm(options, { notify: true });

  const services = among(dashboard.services, serviceIds);
  const providers = dashboard.resources.filter(
    (one) => one.locationIds.includes(locationId) && services.every(({ resourceIds }) => resourceIds.includes(one.id)),
  );
  const present = among(providers, booking.resourceIds);
  const resourceIds = otherId ? [otherId] : present.map((one) => one.id);
  const minutes = (toMillis(booking.endsAt) - toMillis(booking.startsAt)) / MINUTE;
  const visit = {
    locationId,
    serviceIds,
    seats,
    resourceIds,
    requireAll: true,
    durationMinutes: serviceIds.length === 1 ? minutes : undefined,
  };
  const bookedBy = dashboard.can("bookings:override") ? "STAFF" : undefined;
  // A member who is tied to a resource sees no colleagues, so naming only those seen would drop the rest.
  const choosesWho = !dashboard.access.resourceId;

  return (
    <Dialog title="Move booking" lead={`Now ${formatSpan(booking, timeZone)}.`} onClose={onClose}>
      {slot ? (
        <Form
          form={form}
          save={({ notify }) =>
            reschedule
              .mutate({
                id,
                startsAt: slot.startsAt,
                resourceIds: choosesWho ? resourceIds : undefined,
                bookedBy,
                notify,
              })
              .then(onClose)
          }
          verb="Move booking"
          onCancel={() => setSlot(undefined)}
        >
          <Facts
            facts={{ To: <strong>{formatSpan(slot, timeZone)}</strong>, With: namesOf(among(providers, resourceIds)) }}
          />
          {contact?.email && <TickField control={form.control} name="notify" label={`Tell ${contact.email}`} />}
        </Form>
      ) : (
        <>
          {choosesWho && (
            <Labelled label="With">
              {(wiring) => (
                <Select
                  {...wiring}
                  none={namesOf(present) || "Anyone who is free"}
                  options={optionsOf(providers.filter((one) => !present.includes(one)))}
                  value={otherId}
                  onChange={setOtherId}
                />
              )}
            </Labelled>
          )}
          <FreeTimes
            question={{ ...visit, bookedBy, movingBookingId: id }}
            timeZone={timeZone}
            date={date}
            onDate={setDate}
            onPick={setSlot}
          />
        </>
      )}
    </Dialog>
  );
}
