import type { BookingStatus } from "@/lib/booking-status";
import { LIMITS } from "@/lib/limits";
import { dashboardPath } from "@/lib/paths";
import { fullName, namesOf } from "@/lib/words";
import { db } from "@/server/platform/database";
import { absoluteUrl } from "@/server/platform/urls";
import type { Outgoing } from "./providers/provider";

/** One appointment, as its resource's calendar is to show it. */
export interface Entry extends Omit<Outgoing, "mark"> {
  appointmentId: string;
  bookingIds: [string, ...string[]];
  isClass: boolean;
}

const STANDING: BookingStatus[] = ["CONFIRMED", "CHECKED_IN", "COMPLETED", "NO_SHOW"];

/** A class is one entry, without its people. */
export async function agendaOf(resourceId: string, organizationSlug: string, since: Date): Promise<Entry[]> {
  const where = { status: { in: STANDING } };
  const claims = await db().claim.findMany({
    where: {
      resourceId,
      released: false,
      endsAt: { gt: since },
      appointment: { endsAt: { gt: since }, bookings: { some: where } },
    },
    include: {
      appointment: {
        include: {
          location: true,
          bookings: { where, orderBy: { id: "asc" }, include: { services: { orderBy: { position: "asc" } } } },
        },
      },
    },
    orderBy: { endsAt: "asc" },
    take: LIMITS.calendars.bookings,
  });
  return claims.flatMap(
    ({
      position,
      appointment: {
        id,
        bookings: [first, ...others],
        ...appointment
      },
    }): Entry[] => {
      if (!first) return [];
      const { location, meetingType, capacity, startsAt, endsAt } = appointment;
      const [isClass, what] = [capacity > 1, namesOf(first.services)];
      const videoUrl = (isClass ? null : first.videoUrl) ?? appointment.videoUrl;
      const places = {
        PHYSICAL: [location.name, location.address].filter(Boolean).join(", "),
        ONLINE: videoUrl,
        TELEPHONE: first.meetingPhone ?? first.phone,
        OFFSITE: first.meetingAddress,
      };
      return [
        {
          ...{
            appointmentId: id,
            bookingIds: [first.id, ...others.map((one) => one.id)],
            isClass,
            start: startsAt.getTime(),
            end: endsAt.getTime(),
          },
          title: isClass ? what : `${what}: ${fullName(first)}`,
          description: absoluteUrl(
            dashboardPath(organizationSlug, isClass ? "calendar" : `bookings?booking=${first.id}`),
          ),
          location: places[meetingType] ?? "",
          wantsLink: meetingType === "ONLINE" && position === 0 && !videoUrl,
        },
      ];
    },
  );
}
