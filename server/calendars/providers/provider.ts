import { LIMITS } from "@/lib/limits";
import type { RemoteCalendar } from "@/lib/schemas/calendars";
import type { Span } from "@/server/availability/snapshot";

/** An outside event that takes time. */
export interface Busy extends Span {
  /** Its own id and its series', where the provider reports changes by them. */
  keys: string[];
  /** Whatever of its ids could show that it is one of ours. */
  mark: string;
  transparency: string;
  eventType: string;
}

export interface Reading {
  organizationId: string;
  /** An event whose mark has this is one that we wrote. It is read even if it is shown as free. */
  ownMark: string;
  window: Span;
  /** For all-day events, and times that name no zone. */
  timeZone: string;
  /** By which an invitation is known to be declined by this person. */
  addresses: string[];
  cursor?: string;
}

export interface Changes {
  /** All that there is, rather than what has changed since the cursor. */
  isWhole: boolean;
  busy: Busy[];
  /** Changed or deleted. */
  staleKeys: string[];
  cursor?: string;
}

export interface Outgoing extends Span {
  /** Hexadecimal, and the same at each attempt. */
  mark: string;
  title: string;
  description: string;
  location: string;
  wantsLink: boolean;
}

export interface Written {
  remoteId: string;
  videoUrl?: string;
}

export interface Writer {
  /** Safe to repeat. */
  create(calendar: string, event: Outgoing): Promise<Written>;
  /** Null where someone has deleted it. */
  update(calendar: string, remoteId: string, event: Outgoing): Promise<Written | null>;
  remove(calendar: string, remoteId: string): Promise<unknown>;
}

export interface Provider {
  /** The usual calendar comes first. */
  describe(): Promise<{ account: string; calendars: RemoteCalendar[] }>;
  read(calendar: string, reading: Reading): Promise<Changes>;
  writer?: Writer;
}

/** In words that can be shown, and that hold no secret. */
export class CalendarFailure extends Error {
  constructor(
    message: string,
    /** `isOfRequest` where other requests may still succeed. */
    readonly particulars: { isRevoked?: boolean; isOfRequest?: boolean; retryAfterSeconds?: number } = {},
  ) {
    super(message);
  }
}

export function unreadableAnswer(): never {
  throw new CalendarFailure("The calendar's server gave an answer that cannot be read.");
}

/** For `catch`, where the rest can go on without the one thing that is refused. */
export function ownRefusal(error: unknown): CalendarFailure {
  if (error instanceof CalendarFailure && error.particulars.isOfRequest) return error;
  throw error;
}

export function requireFewEvents(count: number): void {
  if (count > LIMITS.calendars.events)
    throw new CalendarFailure(
      `The calendar has over ${LIMITS.calendars.events} events in the coming ${LIMITS.calendars.daysAhead} days.`,
    );
}

/** For providers that report events by id, where the last word on each counts. Null is one that does not block. */
export function changesOf(events: Map<string, Busy | null>, isWhole: boolean, cursor: string | undefined): Changes {
  return { isWhole, cursor, staleKeys: [...events.keys()], busy: [...events.values()].filter((busy) => busy !== null) };
}
