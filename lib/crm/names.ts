export const CRM_SYSTEMS = ["SALESFORCE", "DYNAMICS"] as const;
export type CrmSystem = (typeof CRM_SYSTEMS)[number];
export const SYSTEM_NAMES: Record<CrmSystem, string> = { SALESFORCE: "Salesforce", DYNAMICS: "Dynamics 365" };

export const VALUE_TYPES = ["STRING", "BOOLEAN", "INTEGER", "DECIMAL", "DATETIME"] as const;
export type ValueType = (typeof VALUE_TYPES)[number];

export const FILTER_OPERATORS = ["EQ", "NE", "LT", "LE", "GT", "GE", "IN", "CONTAINS"] as const;
export type FilterOperator = (typeof FILTER_OPERATORS)[number];

/** What a mapping can take from a booking, beside `answers.KEY` and `customer.answers.KEY`. */
export const SOURCES = {
  "booking.title": "Booking: service and reference, marked when cancelled",
  "booking.reference": "Booking: reference",
  "booking.id": "Booking: id",
  "booking.status": "Booking: status",
  "booking.startsAt": "Booking: start",
  "booking.endsAt": "Booking: end",
  "booking.minutes": "Booking: minutes",
  "booking.seats": "Booking: seats",
  "booking.service": "Booking: service",
  "booking.meetingType": "Booking: meeting type",
  "booking.place": "Booking: place or link",
  "booking.location": "Booking: location",
  "booking.notes": "Booking: the customer’s note",
  "customer.firstName": "Customer: first name",
  "customer.lastName": "Customer: last name",
  "customer.surname": "Customer: last name, or their only name",
  "customer.name": "Customer: full name",
  "customer.email": "Customer: email",
  "customer.phone": "Customer: phone",
  "customer.company": "Customer: company",
  "customer.externalId": "Customer: external id",
  "advisor.name": "Advisor: name",
  "advisor.email": "Advisor: email",
  "advisor.externalId": "Advisor: external id",
};
export type Source = keyof typeof SOURCES;
