import type { Source } from "@/lib/crm/names";
import type { MappingEntry, Values } from "@/lib/schemas/crm";
import type { BookingRecord } from "@/server/bookings/booking-record";
import { stored } from "@/server/platform/columns";
import { db } from "@/server/platform/database";
import type { Plan, Step } from "./plan";
import type { Wanted } from "./write";

const NAMES: Source[] = ["customer.firstName", "customer.lastName", "customer.surname", "customer.name"];

/** The record that the same mapping gave the customer's latest other booking. */
async function earlierId(booking: BookingRecord, mappingId: string, part: string): Promise<string | undefined> {
  const { id, organizationId, customerId } = booking;
  if (!customerId) return undefined;
  const earlier = await db().booking.findFirst({
    where: {
      organizationId,
      customerId,
      id: { not: id },
      portal: { crmMappingId: mappingId },
      crmIds: { path: [part], string_contains: "" },
    },
    orderBy: { id: "desc" },
    select: { crmIds: true },
  });
  return stored<Record<string, string>>(earlier?.crmIds ?? {})[part];
}

/** Families share a phone, so the name must match too. */
function phoneAndName(entries: MappingEntry[], values: Values): Values | undefined {
  const filledFrom = (sources: Source[]) =>
    entries.flatMap(({ field, source }) =>
      sources.some((one) => one === source) && values[field] ? [[field, values[field]] as const] : [],
    );
  const [phones, names] = [filledFrom(["customer.phone"]), filledFrom(NAMES)];
  return phones.length > 0 && names.length > 0 ? Object.fromEntries([...phones, ...names]) : undefined;
}

/** For each part that stands for the customer: what else finds them where its `findBy`, such as an address, does not. */
export async function customerLookups(
  booking: BookingRecord,
  { id: mappingId, entries }: { id: string; entries: MappingEntry[] },
  { steps }: Plan,
  wanted: Wanted,
): Promise<Record<string, Values[]>> {
  async function lookupsOf({ referenceId: part, findBy = [] }: Step): Promise<Values[]> {
    const [own, values] = [entries.filter((entry) => entry.part === part), wanted[part]?.[0]];
    const isFromIdentity = (name: string) =>
      own.some(({ field, source }) => field === name && /^customer\.(?:email|phone|externalId)$/.test(source ?? ""));
    if (!values || values.id || findBy.length === 0 || !findBy.every(isFromIdentity)) return [];
    const id = await earlierId(booking, mappingId, part);
    const byPhone = findBy.some((name) => values[name] == null) && phoneAndName(own, values);
    return [...(id ? [{ id }] : []), ...(byPhone ? [byPhone] : [])];
  }
  const lookups: Record<string, Values[]> = {};
  for (const step of steps) lookups[step.referenceId] = await lookupsOf(step);
  return lookups;
}
