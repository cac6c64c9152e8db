import type { CustomField } from "@/lib/schemas/custom-fields";
import { BOOKING_COLUMNS, IGNORED, type BookingColumn, type CustomerColumn } from "@/lib/transfers";
import { answerHeadingReader, usualCustomerColumn } from "../customers/headings";
import { vocabulary } from "../values/words";

/** The headings of our own export that an import has no use for. */
const UNUSED = "Attendees, Booked by, Portal, Booked on, Customer ID";

const exported = vocabulary({ ...BOOKING_COLUMNS, [IGNORED]: UNUSED });

/** English, Danish and German, in that order. */
const usual = vocabulary<Exclude<BookingColumn, Exclude<CustomerColumn, "notes">>>({
  externalId: `id, external id, reference, uid, booking number, booking no, appointment id, invitee uuid, bookingnummer, bookingnr,
    aftale id, buchungsnummer, buchungsnr, termin id, referenz`,
  status: "state, booking status, appointment status, tilstand",
  isCancelled: "cancelled, canceled, aflyst, storniert",
  isNoShow: "no-show, marked as no-show, udeblevet",
  date: "start date, appointment date, booking date, day, dato, startdato, dag, datum, startdatum, tag",
  start: `start time, starts, starts at, time, from, begin, date and time, date time, start date time, when, starttid,
    starttidspunkt, tid, tidspunkt, klokkeslæt, kl, fra, beginn, startzeit, uhrzeit, zeit, von`,
  endDate: "slutdato, enddatum",
  end: "end time, ends, ends at, to, until, end date time, slut, sluttid, sluttidspunkt, til, ende, endzeit, bis",
  durationMinutes: "duration, duration minutes, length, mins, varighed, minutter, dauer, minuten",
  timeZone: "tz, tidszone, zeitzone",
  location: "branch, site, venue, lokation, sted, afdeling, filial, standort, filiale, ort",
  services: `service, service name, treatment, class, event type, event type name, appointment type, ydelse, ydelser, behandling, hold,
    leistung, leistungen, dienstleistung, behandlung, kurs`,
  resources: `staff, staff member, staff name, team member, user name, employee, provider, practitioner, advisor, instructor, host, resource,
    resources, room, medarbejder, behandler, rådgiver, med, ressource, lokale, mitarbeiter, mitarbeiterin, berater, mit, raum`,
  seats: "places, people, persons, party size, pladser, antal, personer, plätze, anzahl, personen",
  price: "amount, total, appointment price, event price, pris, beløb, preis, betrag",
  currency: "payment currency, valuta, währung",
  notes: "customer note, customer notes, message, besked, nachricht",
  publicNotes: "public note, public notes",
  internalNotes: "internal notes, staff note, staff notes, meeting notes, intern note, interne notiz",
  cancellationReason: "cancel reason, aflysningsårsag, stornogrund",
});

export function bookingHeadingReader(fields: readonly CustomField[]): (heading: string) => string | undefined {
  const custom = answerHeadingReader(fields);
  return (heading) => {
    const ofCustomer = usualCustomerColumn(heading);
    const spelled = usual(heading) ?? usual(heading.replace(/\([^()]*\)$/, ""));
    return (
      exported(heading) ??
      custom(heading) ??
      spelled ??
      (ofCustomer && ofCustomer in BOOKING_COLUMNS ? ofCustomer : undefined)
    );
  };
}

const ofAcuity = vocabulary({ services: "type", resources: "calendar" });

export function guessBookingMapping(fields: readonly CustomField[], headings: string[]): string[] {
  const meaningOf = bookingHeadingReader(fields);
  // These two words say too little alone.
  const isAcuity = new Set(headings.flatMap((heading) => ofAcuity(heading) ?? [])).size === 2;
  return headings.map((heading) => meaningOf(heading) ?? (isAcuity ? ofAcuity(heading) : undefined) ?? IGNORED);
}
