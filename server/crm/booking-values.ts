import type { Source } from "@/lib/crm/names";
import { isFileValue } from "@/lib/custom-fields";
import { asciiEmail } from "@/lib/email";
import type { MappingEntry, Value, Values } from "@/lib/schemas/crm";
import { MINUTE } from "@/lib/time/days";
import { toMillis } from "@/lib/time/zones";
import { fullName, namesOf } from "@/lib/words";
import type { Prisma } from "@/prisma/generated/client";
import { type BookingRecord, presentBooking } from "@/server/bookings/booking-record";
import { placeOf } from "@/server/bookings/telling";
import { presentAnswers } from "@/server/fields/answers";
import { stored } from "@/server/platform/columns";
import { db } from "@/server/platform/database";

function answersUnder(prefix: string, column: Prisma.JsonValue): [string, Value][] {
  return presentAnswers(column).map(({ key, value }) => [
    `${prefix}.${key}`,
    isFileValue(value) ? value.name : Array.isArray(value) ? value.join(";") : value,
  ]);
}

async function sourcesOf(booking: BookingRecord): Promise<Map<string, Value | undefined>> {
  const {
    id,
    reference,
    status,
    startsAt,
    endsAt,
    seats,
    meetingType,
    notes,
    location,
    services,
    contact,
    resourceIds,
  } = presentBooking(booking);
  const customer = booking.customerId ? await db().customer.findUnique({ where: { id: booking.customerId } }) : null;
  const advisor = await db().resource.findFirst({ where: { id: resourceIds[0] ?? booking.id } });
  const fixed: Record<Source, Value | undefined> = {
    "booking.title": `${status === "CANCELLED" ? "Cancelled: " : ""}${namesOf(services).slice(0, 150).toWellFormed()} (${reference})`,
    ...{
      "booking.reference": reference,
      "booking.id": id,
      "booking.status": status,
      "booking.startsAt": startsAt,
      "booking.endsAt": endsAt,
    },
    ...{
      "booking.minutes": (toMillis(endsAt) - toMillis(startsAt)) / MINUTE,
      "booking.seats": seats,
      "booking.service": namesOf(services),
    },
    ...{
      "booking.meetingType": meetingType,
      "booking.place": placeOf(booking, "en"),
      "booking.location": location.name,
      "booking.notes": notes,
    },
    ...{
      "customer.firstName": contact?.firstName,
      "customer.lastName": contact?.lastName,
      "customer.surname": contact?.lastName ?? contact?.firstName,
    },
    ...{
      "customer.name": fullName(booking),
      "customer.email": contact?.email && asciiEmail(contact.email),
      "customer.phone": contact?.phone,
    },
    ...{ "customer.company": customer?.company, "customer.externalId": customer?.externalId },
    ...{ "advisor.name": advisor?.name, "advisor.email": advisor?.email, "advisor.externalId": advisor?.externalId },
  };
  // A returning guest's answers to customer fields are kept on the booking, as `customer.KEY`.
  const own = answersUnder("answers", booking.answers).map(
    ([key, value]) => [key.replace(/^answers\.customer\./, "customer.answers."), value] as const,
  );
  return new Map([...Object.entries(fixed), ...answersUnder("customer.answers", customer?.answers ?? {}), ...own]);
}

/** The booking as it is now, with the records that it has already. */
export async function bookingValues(
  booking: BookingRecord,
  entries: MappingEntry[],
  partNames: string[],
): Promise<Record<string, Values>> {
  const [sources, ids] = [await sourcesOf(booking), stored<Record<string, string>>(booking.crmIds)];
  const valuesOf = (name: string): Values => {
    const own = entries.filter(({ part }) => part === name);
    // A CRM needs a last name, so an only name goes there, and not twice.
    const isOnlyName = !booking.lastName && own.some(({ source }) => source === "customer.surname");
    const mapped = own.flatMap(({ field, source, whenCancelled = null }): [string, Value][] => {
      if (booking.status === "CANCELLED" && whenCancelled !== null && whenCancelled !== "")
        return [[field, whenCancelled]];
      if (source === "customer.firstName" && isOnlyName) return [[field, null]];
      return source ? [[field, sources.get(source) ?? null]] : [];
    });
    return { ...Object.fromEntries(mapped), ...(ids[name] && { id: ids[name] }) };
  };
  return Object.fromEntries(partNames.map((name) => [name, valuesOf(name)]));
}
