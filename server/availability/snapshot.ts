import type { Day, WallWindow, Weekday } from "@/lib/time/days";
import type { Recurrence } from "@/lib/time/recurrence";

/** Epoch milliseconds, half-open: the end is not part of it. */
export interface Span {
  start: number;
  end: number;
}

export interface WeeklyWindow extends WallWindow {
  weekday: Weekday;
}

export interface RecurringBlock extends Recurrence {
  window: WallWindow;
  timeZone: string;
}

/** What a location, a service or a resource says of its own time. No list needs to be sorted. */
export interface Timetable {
  /** Null sets no limit; an empty list is closed. */
  weekly: WeeklyWindow[] | null;
  overrides: { day: Day; windows: WallWindow[] }[];
  blocks: Span[];
  recurringBlocks: RecurringBlock[];
}

export interface Allocation {
  serviceId: string | null;
  resourceId: string | null;
  /** Empty for a single allocation, whose date is `firstDay`. */
  weekdays: Weekday[];
  firstDay: Day;
  lastDay: Day | null;
  window: WallWindow;
  bookingsPerSlot: number | null;
}

/** How much of one limit the customer has used. */
export interface Quota {
  used: number;
  limit: number;
}

export interface ServiceRules {
  id: string;
  durationMinutes: number;
  slotIntervalMinutes: number;
  bufferBeforeMinutes: number;
  bufferAfterMinutes: number;
  minNoticeMinutes: number;
  maxAdvanceDays: number | null;
  capacity: number;
  onlyAllocated: boolean;
  timetable: Timetable;
  dailyLimitCount: number | null;
  dailyLimitMinutes: number | null;
  /** The time sold of this service, one entry for each appointment. Needed only with a daily limit. */
  sold: (Span & { bookings: number })[];
  customerQuotas: Quota[];
}

/** A resource's busy time. The span includes the buffers, which are in milliseconds. */
export interface Claim extends Span {
  bufferBefore: number;
  bufferAfter: number;
}

export interface ResourceSchedule {
  id: string;
  /** Weekly windows that name another location are left out. */
  timetable: Timetable;
  /** The hours of the visit's services where they are narrowed for this resource. */
  serviceHours: WeeklyWindow[][];
  onlyAllocated: boolean;
  maxMinutesPerDay: number | null;
  claims: Claim[];
  customerQuotas: Quota[];
  lastAssignedAt: number | null;
  /** Of those who are free, one with the lowest rank is assigned. */
  rank?: number;
  /** Set where its hours are not in the location's zone. */
  timeZone?: string;
}

/** An appointment of the visit's one service, at this location, that others may join. */
export interface OpenAppointment extends Span {
  id: string;
  seatsTaken: number;
  resourceIds: string[];
}

/** One resource is needed from among the candidates. */
export interface Need {
  role: "PROVIDER" | "FURTHER" | "ROOM";
  candidateIds: string[];
  /** The visit goes ahead without, if none is free. */
  optional?: boolean;
}

/**
 * All that decides whether one visit can be booked. Lapsed holds, and the booking being moved, are left out by
 * whoever builds it.
 */
export interface Snapshot {
  now: number;
  timeZone: string;
  location: Timetable;
  closingDays: { firstDay: Day; lastDay: Day }[];
  /** In the order they run; at least one. */
  services: ServiceRules[];
  resources: ResourceSchedule[];
  allocations: Allocation[];
  appointments: OpenAppointment[];
  /** At least one. The first is a provider, whose grid is used. */
  needs: Need[];
  seats: number;
  /** The longest visit that this customer may have. */
  maxDurationMinutes?: number | null;
  /** Staff are not bound by notice, horizon, grid or limits. */
  byStaff: boolean;
}
