export const BOOKING_STATUSES = [
  "HELD",
  "RESERVED",
  "PENDING_PAYMENT",
  "PENDING_APPROVAL",
  "CONFIRMED",
  "CHECKED_IN",
  "COMPLETED",
  "NO_SHOW",
  "CANCELLED",
  "EXPIRED",
] as const;

export type BookingStatus = (typeof BOOKING_STATUSES)[number];

const TRANSITIONS: Record<BookingStatus, readonly BookingStatus[]> = {
  HELD: ["RESERVED", "PENDING_PAYMENT", "PENDING_APPROVAL", "CONFIRMED", "CANCELLED", "EXPIRED"],
  RESERVED: ["PENDING_PAYMENT", "CONFIRMED", "CANCELLED"],
  PENDING_PAYMENT: ["PENDING_APPROVAL", "CONFIRMED", "CANCELLED", "EXPIRED"],
  PENDING_APPROVAL: ["CONFIRMED", "CANCELLED"],
  CONFIRMED: ["CHECKED_IN", "NO_SHOW", "CANCELLED"],
  CHECKED_IN: ["COMPLETED", "CANCELLED"],
  COMPLETED: [],
  NO_SHOW: [],
  CANCELLED: [],
  EXPIRED: [],
};

export function canBecome(from: BookingStatus, to: BookingStatus): boolean {
  return TRANSITIONS[from].includes(to);
}

export function canMove(status: BookingStatus): boolean {
  return status === "RESERVED" || status === "PENDING_APPROVAL" || status === "CONFIRMED";
}

/** Of a booking that someone has made, and is yet to come to. */
export const UPCOMING_STATUSES: BookingStatus[] = ["RESERVED", "PENDING_PAYMENT", "PENDING_APPROVAL", "CONFIRMED"];

/** These have given their seats back. */
export const RELEASED_STATUSES: BookingStatus[] = ["CANCELLED", "EXPIRED"];

/** These were never made, or never paid for, so lists leave them out unless asked. */
export const UNLISTED_STATUSES: BookingStatus[] = ["HELD", "EXPIRED"];

export const STATUS_LABELS: Record<BookingStatus, string> = {
  HELD: "Held",
  RESERVED: "Reserved",
  PENDING_PAYMENT: "Awaiting payment",
  PENDING_APPROVAL: "Awaiting approval",
  CONFIRMED: "Confirmed",
  CHECKED_IN: "Checked in",
  COMPLETED: "Completed",
  NO_SHOW: "No-show",
  CANCELLED: "Cancelled",
  EXPIRED: "Expired",
};
