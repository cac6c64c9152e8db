"use client";

import { useQuery } from "@tanstack/react-query";
import { useState, type ReactNode } from "react";
import { useApi, useQueries } from "@/components/api";
import { useDashboard } from "@/components/dashboard/context";
import { FreeTimes } from "@/components/dashboard/visit/free-times";
import type { FreeSlot } from "@/components/time-buttons";
import { ActionButton, CopyButton } from "@/components/ui/action-button";
import { ButtonLink } from "@/components/ui/button";
import { Facts } from "@/components/ui/card";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Dialog } from "@/components/ui/dialog";
import { Notice } from "@/components/ui/notice";
import { Loaded } from "@/components/ui/states";
import { Aside } from "@/components/ui/table";
import { whoIsNotTold } from "@/lib/recipient-words";
import type { WaitlistEntry } from "@/lib/schemas/waitlist";
import { formatInstant, formatSpan, type OpenSpan } from "@/lib/time/format";
import { localDate } from "@/lib/time/zones";
import { EntryBadge, wishedTime, wishedVisit } from "./entry-words";

/** The ways to give a waiting customer a time before their turn. */
function OutOfTurn({ entry }: { entry: WaitlistEntry }): ReactNode {
  const { id, locationId, serviceId, resourceId, seats, timeZone, customer } = entry;
  const { offer } = useApi().waitlistEntries;
  const { can } = useDashboard();
  const [date, setDate] = useState(localDate(entry.startsAt, timeZone));
  const [slot, setSlot] = useState<FreeSlot>();
  const line = { status: ["OFFERED" as const], locationId: [locationId], serviceId: [serviceId] };
  const { data: offered } = useQuery(useQueries().waitlistEntries.list.queryOptions(line));
  const question = { locationId, serviceIds: [serviceId], resourceIds: resourceId ? [resourceId] : undefined, seats };
  const when = (span: OpenSpan) => formatSpan(span, timeZone, { width: "short", year: false });

  return (
    <section className="space-y-4 border-t pt-5">
      <h3 className="font-semibold">Offer a time out of turn</h3>
      {offered?.items.map(
        (other) =>
          other.offer && (
            <div key={other.id} className="flex items-center gap-3 rounded-box border px-3 py-2">
              <p className="min-w-0 flex-1 font-medium">
                {when(other.offer)}
                <Aside>On offer to {other.customer.name}</Aside>
              </p>
              <ConfirmButton
                size="small"
                question={`Offer it to ${customer.name} instead?`}
                consequence={`The link that ${other.customer.name} has stops working. They keep their place in line.`}
                verb="Move the offer"
                run={() => offer.mutate({ id, insteadOfId: other.id })}
              >
                Offer instead
              </ConfirmButton>
            </div>
          ),
      )}
      <FreeTimes question={question} timeZone={timeZone} date={date} onDate={setDate} onPick={setSlot} />
      {slot && (
        <ActionButton
          variant="primary"
          autoFocus
          run={() => offer.mutate({ id, startsAt: slot.startsAt })}
          done="The offer is made"
        >
          Offer {when(slot)}
        </ActionButton>
      )}
      {can("bookings:override") && (
        <div>
          <ConfirmButton
            question="Offer it although it is full?"
            consequence={`${customer.name} is offered a time that they wait for. If they accept, it is overbooked.`}
            verb="Overbook and offer"
            run={() => offer.mutate({ id, checkAvailability: false })}
          >
            Offer although it is full
          </ConfirmButton>
        </div>
      )}
    </section>
  );
}

/** Says so where an offer does not reach the customer by itself. */
function NotToldNotice({ customerId }: { customerId: string }): ReactNode {
  const { data = [] } = useQuery(useQueries().messages.recipients.queryOptions({ action: "offer", customerId }));
  const [sentence] = whoIsNotTold(data, "is not");
  return sentence && <Notice tone="warning">{sentence} You must pass an offer on yourself.</Notice>;
}

function EntryDetails({ entry, onClose }: { entry: WaitlistEntry; onClose: () => void }): ReactNode {
  const { id, status, offer, customer, timeZone, bookingId } = entry;
  const api = useApi().waitlistEntries;
  const { pathTo, can } = useDashboard();
  return (
    <>
      <Facts
        facts={{
          Status: <EntryBadge entry={entry} />,
          "Waits for": wishedTime(entry),
          Where: entry.location.name,
          Offered: offer && formatSpan(offer, timeZone, { width: "short" }),
          "Held until": offer && formatInstant(offer.expiresAt, timeZone, { width: "short" }),
          Email: customer.email,
          Phone: customer.phone,
          Joined: formatInstant(entry.createdAt, timeZone, { width: "short" }),
        }}
      />
      {(status === "WAITING" || offer) && can("customers:read") && <NotToldNotice customerId={customer.id} />}
      <div className="flex flex-wrap gap-2 empty:hidden">
        {offer && (
          <>
            <ActionButton variant="primary" run={() => api.accept.mutate({ id })} done="The offer is accepted">
              Accept for them
            </ActionButton>
            <CopyButton text={offer.url}>Customer’s link</CopyButton>
          </>
        )}
        {bookingId && <ButtonLink href={pathTo(`bookings?booking=${bookingId}`)}>See the booking</ButtonLink>}
        {(status === "WAITING" || offer) && (
          <ConfirmButton
            question={`Take ${customer.name} off the waitlist?`}
            consequence="They lose their place, and any time on offer goes to the next in line. They are not told."
            verb="Take off"
            run={() => api.delete.mutate({ id }).then(onClose)}
          >
            Take off the list
          </ConfirmButton>
        )}
      </div>
      {status === "WAITING" && <OutOfTurn entry={entry} />}
    </>
  );
}

export function EntryPanel({ id, onClose }: { id: string; onClose: () => void }): ReactNode {
  const query = useQuery(useQueries().waitlistEntries.get.queryOptions({ id }));
  const { data } = query;
  return (
    <Dialog place="right" title={data?.customer.name ?? "Waitlist"} lead={data && wishedVisit(data)} onClose={onClose}>
      <Loaded query={query}>{(entry) => <EntryDetails entry={entry} onClose={onClose} />}</Loaded>
    </Dialog>
  );
}
