import type { CustomField } from "@/lib/schemas/custom-fields";
import type { RecipientType } from "./messages";

/** Who a template is for. A campaign to customers has no booking to tell of. */
export type Reader = RecipientType | "CAMPAIGN" | "BOOKING_CAMPAIGN";

export interface Variable {
  name: string;
  label: string;
}

const ABOUT_PEOPLE = {
  "recipient.firstName": "Their first name",
  "recipient.name": "Their full name",
  "customer.firstName": "Customer’s first name",
  "customer.lastName": "Customer’s last name",
  "customer.name": "Customer’s full name",
  "customer.email": "Customer’s email",
  "customer.phone": "Customer’s phone",
  "organization.name": "Your name",
  "organization.phone": "Your phone",
};

const ABOUT_BOOKING = {
  details: "Table of details",
  button: "Button to the booking",
  "service.name": "Service",
  "booking.when": "When, with the zone",
  "booking.start": "Start, in short",
  "booking.date": "Date",
  "booking.time": "Start time",
  "booking.endTime": "End time",
  "booking.timeZone": "Time zone",
  "booking.previous": "When it was before a move",
  "booking.place": "Where, or how to meet",
  "booking.seats": "Seats",
  "booking.price": "Price",
  "booking.payment": "Pass, deposit, cancellation fee and refund",
  "booking.reference": "Reference",
  "booking.notes": "What the customer wrote",
  "booking.publicNotes": "Note to the customer",
  "booking.cancellationReason": "Reason for cancelling",
  "location.name": "Location",
  "location.address": "Location’s address",
  "location.phone": "Location’s phone",
  resourceNames: "Everyone it is with",
  "offer.until": "End of a waitlist offer",
  "links.action": "Link of the button",
  "links.manage": "Link to move or cancel",
  "links.video": "Video link",
};

export type VariableName = keyof typeof ABOUT_PEOPLE | keyof typeof ABOUT_BOOKING;

const HIDDEN_FROM: Partial<Record<Reader, VariableName[]>> = {
  ATTENDEE: ["customer.email", "customer.phone", "booking.price", "booking.payment", "booking.notes", "links.manage"],
  STAFF: ["links.manage"],
  CAMPAIGN: Object.keys(ABOUT_BOOKING) as VariableName[],
};

/** All that a template can use, but for `resources`. An attendee learns nothing of the customer's own. */
export function variablesFor(reader: Reader, fields: readonly CustomField[]): Variable[] {
  const hidden: string[] = HIDDEN_FROM[reader] ?? [];
  const asked =
    reader === "ATTENDEE" || reader === "CAMPAIGN"
      ? []
      : reader === "STAFF"
        ? fields
        : fields.filter(({ staffOnly, hidden }) => !staffOnly && !hidden);
  return [
    ...Object.entries({ ...ABOUT_PEOPLE, ...ABOUT_BOOKING }).flatMap(([name, label]) =>
      hidden.includes(name) ? [] : { name, label },
    ),
    ...asked.map(({ key, label }) => ({ name: `answers.${key}`, label: `Answer: ${label}` })),
  ];
}
