"use client";

import { skipToken, useQuery } from "@tanstack/react-query";
import Link from "next/link";
import type { ReactNode } from "react";
import { useQueries } from "@/components/api";
import { useDashboard } from "@/components/dashboard/context";
import { useStaffFiles } from "@/components/dashboard/files";
import { useMeetingWords } from "@/components/dashboard/meeting-words";
import { MessagesAbout } from "@/components/dashboard/messages/messages-about";
import { AnswerList } from "@/components/fields/answer-list";
import { attendeeLines } from "@/components/fields/attendee-fields";
import { Facts } from "@/components/ui/card";
import { Dialog } from "@/components/ui/dialog";
import { Loaded } from "@/components/ui/states";
import { When } from "@/components/ui/when";
import { legalPath } from "@/lib/paths";
import type { Booking } from "@/lib/schemas/bookings";
import { fullName, namesOf } from "@/lib/words";
import { BookingPrice, OrderLink } from "../orders/booking-money";
import { bookerOf } from "./booker";
import { BookingActions } from "./booking-actions";
import { BookingHistory } from "./booking-history";
import { useOpenBooking } from "./open-booking";
import { SeriesDates } from "./series-dates";
import { StatusBadge } from "./status-badge";

function ContactLink({ scheme, address }: { scheme: string; address: string }): ReactNode {
  return (
    <a className="link" href={`${scheme}:${address.replace(/[^@+]+/g, encodeURIComponent)}`}>
      {address}
    </a>
  );
}

function Details({ booking }: { booking: Booking }): ReactNode {
  const { contact, timeZone, seats, price, partner, acceptances, meetingType, videoUrl, meetingPhone, routing } =
    booking;
  const { wordFor } = useMeetingWords();
  const { pathOf } = useStaffFiles();
  const { pathTo, can, customerTypes } = useDashboard();
  // One who has been erased is not found.
  const asked = booking.customerId && can("customers:read") ? { id: booking.customerId } : skipToken;
  const { data: customer } = useQuery(useQueries().customers.get.queryOptions(asked));
  return (
    <>
      <Facts
        facts={{
          Status: (
            <span role="status">
              <StatusBadge status={booking.status} />
            </span>
          ),
          Reason: booking.cancellationReason,
          When: <When span={booking} timeZone={timeZone} />,
          Where:
            meetingType === "PHYSICAL"
              ? booking.location.name
              : `${wordFor(meetingType)}, for ${booking.location.name}`,
          Link: videoUrl && (
            <a href={videoUrl} target="_blank" rel="noreferrer" className="link break-all">
              {videoUrl}
            </a>
          ),
          Call: meetingPhone && <ContactLink scheme="tel" address={meetingPhone} />,
          Address: booking.meetingAddress,
          With: namesOf(booking.resources),
          Why: routing && (routing.pool === "SERVICE_GROUP" || routing.competenceGroupId) && routing.reason,
          Team: routing?.teamEmail && <ContactLink scheme="mailto" address={routing.teamEmail} />,
          "Booked as": customerTypes.find(({ id }) => id === booking.customerTypeId)?.name,
          Seats: seats > 1 && seats,
          Price: price && <BookingPrice booking={booking} />,
          Order: booking.billing && can("orders:read") && <OrderLink booking={booking} />,
          Customer: customer && (
            <Link href={pathTo(`customers?customer=${customer.id}`)} className="link">
              {fullName(customer)}
            </Link>
          ),
          Email: contact?.email && <ContactLink scheme="mailto" address={contact.email} />,
          Phone: contact?.phone && <ContactLink scheme="tel" address={contact.phone} />,
          Attendees: attendeeLines(booking.attendees),
          Partner: partner && (partner.name || partner.email),
          Accepted:
            acceptances.length > 0 &&
            acceptances.map(({ id, title, version }) => (
              <a key={id} href={legalPath(id)} target="_blank" className="block link">
                {title}, version {version}
              </a>
            )),
          "They wrote": booking.notes,
          "Note to them": booking.publicNotes,
          "Internal note": booking.internalNotes,
          "In the CRM": Object.entries(booking.crmIds)
            .map(([part, id]) => `${part} ${id}`)
            .join("\n"),
          Reference: booking.reference,
        }}
      />
      <AnswerList answers={booking.answers} pathOf={pathOf} />
      <BookingActions booking={booking} />
      {booking.seriesId && <SeriesDates seriesId={booking.seriesId} currentId={booking.id} />}
      {can("messages:read") && (
        <section className="space-y-3 border-t pt-5">
          <h3 className="font-semibold">Messages</h3>
          <MessagesAbout bookingId={[booking.id]} />
        </section>
      )}
      <section className="space-y-3 border-t pt-5">
        <h3 className="font-semibold">History</h3>
        <BookingHistory booking={booking} />
      </section>
    </>
  );
}

function Panel({ id, onClose }: { id: string; onClose: () => void }): ReactNode {
  const query = useQuery(useQueries().bookings.get.queryOptions({ id }));
  const { data } = query;
  return (
    <Dialog
      place="right"
      title={data ? bookerOf(data) : "Booking"}
      lead={data && namesOf(data.services)}
      onClose={onClose}
    >
      <Loaded query={query}>{(booking) => <Details booking={booking} />}</Loaded>
    </Dialog>
  );
}

export function BookingPanel(): ReactNode {
  const [id, open] = useOpenBooking();
  return id && <Panel id={id} onClose={() => open(null)} />;
}
