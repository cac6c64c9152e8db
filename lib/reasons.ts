/** Why a time is refused. Where several apply, the first one is given. */
export const REASONS = [
  "PAST",
  "TOO_SOON",
  "TOO_FAR_AHEAD",
  "CLOSED",
  "OFF_GRID",
  "BLOCKED",
  "CUSTOMER_LIMIT",
  "BOOKED_OUT",
  "DAILY_LIMIT",
] as const;

export type Reason = (typeof REASONS)[number];

/** Safe for visitors: they say nothing of who or what is in the way. */
export const REASON_MESSAGES: Record<Reason, string> = {
  PAST: "That time has passed.",
  TOO_SOON: "That time is too soon to book.",
  TOO_FAR_AHEAD: "That time is too far ahead to book yet.",
  CLOSED: "That time is outside the opening hours.",
  OFF_GRID: "Bookings do not start at that time.",
  BLOCKED: "That time is not available.",
  CUSTOMER_LIMIT: "The limit of bookings for one customer has been reached.",
  BOOKED_OUT: "That time is already taken.",
  DAILY_LIMIT: "That day takes no more bookings.",
};
