import type { MeetingType } from "@/lib/routing";
import type { GivenAnswers } from "@/lib/schemas/answers";
import type { CreatePortalInput } from "@/lib/schemas/portals";
import type { Scope } from "@/server/auth/scope";

export interface Business {
  name: string;
  slug: string;
  portal: CreatePortalInput;
  /** In SVG, for all of its portals. */
  logo: string;
  color: string;
  /** Further portals, each behind a sign-in that the welcome text calls `method`. */
  signInPortals: (CreatePortalInput & { method: string })[];
  /** Creates the catalog and its rules, and says what customers book. `today` is `YYYY-MM-DD`. */
  build: (scope: Scope, today: string) => Promise<Demand[]>;
  /** What must come after its bookings. */
  finish?: (scope: Scope, today: string) => Promise<void>;
}

export interface Demand {
  locationId: string;
  serviceId: string;
  bookingsPerDay: number;
  meetingType?: MeetingType;
  notes?: string[];
  answers?: GivenAnswers[];
  /** Its next free time is filled up, and gets a queue. */
  soughtAfter?: boolean;
}

export const TIME_ZONE = "Europe/Copenhagen";

/** How far back the bookings go, and so the rules that they obey. */
export const HISTORY_DAYS = 70;

export function kroner(amount: number): { amount: number; currency: string } {
  return { amount: amount * 100, currency: "DKK" };
}
