import { randomBytes } from "node:crypto";
import type { BookingStatus } from "@/lib/booking-status";
import type { MeetingType } from "@/lib/routing";
import type { CreateBookingInput } from "@/lib/schemas/bookings";
import type { Organization } from "@/prisma/generated/client";
import type { Scope } from "@/server/auth/scope";
import { readPhone } from "@/server/fields/phone";
import type { Database } from "@/server/platform/database";
import { invalid } from "@/server/platform/errors";
import type { VisitPlan } from "@/server/schedules/plan-visit";

export interface MeetingDetails {
  videoUrl: string | null;
  meetingPhone: string | null;
  meetingAddress: string | null;
}

const TYPE_OF: Record<keyof MeetingDetails, MeetingType> = {
  videoUrl: "ONLINE",
  meetingPhone: "TELEPHONE",
  meetingAddress: "OFFSITE",
};

/** A link lets its holder in, so a customer gets it only while the meeting stands. */
export function isAgreed(status: BookingStatus): boolean {
  return status === "CONFIRMED" || status === "CHECKED_IN";
}

/** A room of its own, which nobody can guess. */
export function newVideoUrl({ videoUrlTemplate }: Organization): string | null {
  return videoUrlTemplate?.replaceAll("{code}", randomBytes(12).toString("hex")) ?? null;
}

/** What is given, once it is known to suit the meeting type. */
export async function readMeetingDetails(
  tx: Database,
  scope: Scope,
  type: MeetingType | null,
  given: Partial<MeetingDetails>,
): Promise<Partial<MeetingDetails>> {
  const { videoUrl, meetingPhone, meetingAddress } = given;
  for (const [field, own] of Object.entries(TYPE_OF)) {
    if (given[field as keyof MeetingDetails] && own !== type)
      throw invalid(field, `Is only for a meeting that is ${own}.`);
  }
  return { videoUrl, meetingAddress, meetingPhone: await readPhone(tx, scope, meetingPhone, "meetingPhone") };
}

/** For a new booking. Staff may leave a number or an address for later. */
export async function meetingDetailsFor(
  tx: Database,
  scope: Scope,
  { routing: { meetingType } }: VisitPlan,
  input: CreateBookingInput,
  lenient: boolean,
): Promise<Partial<MeetingDetails>> {
  const details = await readMeetingDetails(tx, scope, meetingType, input);
  if (meetingType === "OFFSITE" && !details.meetingAddress && !lenient) throw invalid("meetingAddress", "Required.");
  if (meetingType !== "TELEPHONE") return details;
  // Someone who only typed an address must not be shown the number of its owner.
  const record = input.customerId ? await tx.customer.findUnique({ where: { id: input.customerId } }) : null;
  const meetingPhone = details.meetingPhone ?? input.customer?.phone ?? record?.phone;
  if (!meetingPhone && !lenient) throw invalid(input.customer ? "customer.phone" : "meetingPhone", "Required.");
  return { ...details, meetingPhone };
}
