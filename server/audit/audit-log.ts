import { AUDIT_KINDS, type AuditEntry, type ListAuditInput } from "@/lib/schemas/audit";
import type { Page } from "@/lib/schemas/lists";
import { toDay } from "@/lib/time/days";
import { Zone } from "@/lib/time/zones";
import { fullName } from "@/lib/words";
import type { Prisma } from "@/prisma/generated/client";
import type { ActorStamp } from "@/server/auth/actor";
import { tenant, type Scope } from "@/server/auth/scope";
import { stored } from "@/server/platform/columns";
import { db } from "@/server/platform/database";
import { listPage, matchingWords } from "@/server/trpc/lists";
import { detailOf, whatOf, whoOf, type EventData } from "./words";

type Where = Prisma.EventWhereInput;

function byActor(who: string): Where {
  const has = (key: keyof ActorStamp, value: string): Where => ({ actor: { path: [key], equals: value } });
  if (who === "CUSTOMER") return { OR: [has("type", "CUSTOMER"), has("type", "VISITOR")] };
  return who === "OPERATOR" || who === "SYSTEM" ? has("type", who) : has("id", who);
}

function filterOf(scope: Scope, { search, who, kind, dateFrom, dateTo, timeZone }: ListAuditInput): Where {
  const midnight = (date: string, later: number) => new Date(Zone.of(timeZone).instant(toDay(date) + later));
  const matching = matchingWords<Where>(search, (word) => {
    const named = { path: ["name"], string_contains: word.contains, mode: word.mode };
    return [{ actor: named }, { data: named }, { booking: { reference: word } }];
  });
  return {
    ...tenant(scope),
    createdAt: { gte: dateFrom && midnight(dateFrom, 0), lt: dateTo && midnight(dateTo, 1) },
    OR: kind && AUDIT_KINDS[kind].subjects.map((subject) => ({ type: { startsWith: `${subject}.` } })),
    AND: [matching, who ? byActor(who) : {}],
  };
}

const relatedIds = ({ ownerId, resourceId, locationIds = [] }: EventData) =>
  [ownerId, resourceId, ...locationIds].filter((id) => id != null);

/** As they are now. A customer who has been deleted has none. */
async function namesIn(scope: Scope, events: EventData[]): Promise<Map<string | undefined, string>> {
  const where = { ...tenant(scope), id: { in: events.flatMap((data) => [...relatedIds(data), data.id ?? []].flat()) } };
  const query = { where, select: { id: true, name: true } };
  const customers = await db().customer.findMany({ where });
  const named = await Promise.all([
    db().location.findMany(query),
    db().service.findMany(query),
    db().resource.findMany(query),
  ]);
  return new Map(
    [...named.flat(), ...customers.map((one) => ({ id: one.id, name: fullName(one) }))].map(({ id, name }) => [
      id,
      name,
    ]),
  );
}

export async function listAuditLog(scope: Scope, input: ListAuditInput): Promise<Page<AuditEntry>> {
  const booking = { select: { reference: true, firstName: true, lastName: true } };
  const { items, meta } = await listPage(input, {
    where: filterOf(scope, input),
    count: (query) => db().event.count(query),
    find: (query) => db().event.findMany({ ...query, include: { booking } }),
    present: (row) => ({ ...row, actor: stored<ActorStamp>(row.actor), data: stored<EventData>(row.data) }),
  });
  const names = await namesIn(
    scope,
    items.map(({ data }) => data),
  );
  const entries = items.map(({ id, createdAt, type, actor, data, bookingId, booking }) => {
    const related = booking ? [fullName(booking)] : relatedIds(data).flatMap((one) => names.get(one) ?? []);
    const told = { type, actor, data, related, name: booking?.reference ?? data.name ?? names.get(data.id) };
    return {
      id,
      createdAt: createdAt.toISOString(),
      who: whoOf(actor),
      what: whatOf(told),
      detail: detailOf(told),
      bookingId,
    };
  });
  return { items: entries, meta };
}

/** The present members and keys. Those who are gone are found by searching for their name. */
export async function auditActors(scope: Scope): Promise<{ id: string; name: string }[]> {
  const query = { select: { id: true, name: true }, orderBy: { name: "asc" } } as const;
  const members = await db().user.findMany({ ...query, where: { memberships: { some: tenant(scope) } } });
  const keys = await db().apiKey.findMany({ ...query, where: { ...tenant(scope), revokedAt: null } });
  return [...members, ...keys.map(({ id, name }) => ({ id, name: whoOf({ type: "API_CLIENT", name }) }))];
}
