"use client";

import type { ReactNode } from "react";
import { attendeeLines } from "@/components/fields/attendee-fields";
import { useOrderWords } from "@/components/orders/amounts";
import { Facts } from "@/components/ui/card";
import { useLocale, useWords } from "@/components/ui/locale";
import { When } from "@/components/ui/when";
import { type PassBalance, passLabel, priceLabel } from "@/lib/booking-payment";
import { legalPath } from "@/lib/paths";
import type { CustomerFacts } from "@/server/bookings/customer-view";
import { useCarried } from "./here";

function Place({ booking }: { booking: CustomerFacts }): ReactNode {
  const { meetingType, meetingLabel, location, videoUrl, meetingPhone, meetingAddress } = booking;
  const { meetingTypes, portal } = useWords();
  const [name, detail] =
    meetingType === "PHYSICAL"
      ? [location.name, location.address]
      : [meetingLabel ?? meetingTypes[meetingType], meetingPhone ?? meetingAddress];
  return (
    <>
      {name}
      <span className="block text-muted">{detail}</span>
      {videoUrl && (
        <a href={videoUrl} target="_blank" rel="noreferrer" className="link">
          {portal.joinOnline}
        </a>
      )}
    </>
  );
}

export function BookingFacts({
  booking,
  pass,
  withReference,
}: {
  booking: CustomerFacts;
  pass?: PassBalance | null;
  withReference?: boolean;
}): ReactNode {
  const { shownTimeZone, seats, price, isPaidByPass, acceptances } = booking;
  const locale = useLocale();
  const { words, list } = locale;
  const { words: orders } = useOrderWords();
  const { facts } = words;
  const carried = useCarried();
  const accepted = acceptances.map(({ id, title, version }) => (
    <span key={id} className="block">
      <a href={carried(legalPath(id))} target="_blank" className="link">
        {title}
      </a>{" "}
      <span className="text-muted">({words.manage.version(version)})</span>
    </span>
  ));
  return (
    <Facts
      facts={{
        [facts.what]: list(booking.serviceNames),
        [facts.when]: <When span={booking} timeZone={shownTimeZone} />,
        [facts.where]: <Place booking={booking} />,
        [facts.with]: list(booking.resourceNames),
        [facts.for]: seats > 1 ? `${booking.name}, ${words.portal.people(seats)}` : booking.name,
        [facts.attendees]: attendeeLines(booking.attendees),
        [facts.note]: booking.publicNotes,
        [facts.price]: price ? priceLabel(price, isPaidByPass, locale) : isPaidByPass && orders.onPass,
        [orders.pass]: pass && passLabel(pass, locale),
        [facts.accepted]: accepted.length > 0 && accepted,
        [facts.reference]: withReference && <span className="font-medium tracking-wide">{booking.reference}</span>,
      }}
    />
  );
}
