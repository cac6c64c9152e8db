import { fullName } from "@/lib/words";
import { Prisma, type Import } from "@/prisma/generated/client";
import { isLimited, seenCustomers } from "@/server/auth/reach";
import type { Scope } from "@/server/auth/scope";
import { lockContacts } from "@/server/customers/match-customer";
import { now } from "@/server/platform/clock";
import type { Database } from "@/server/platform/database";
import { keysOf, keysToTry, Matcher, type Known, type Match } from "./match-rows";
import type { Details } from "./read-row";

const GIVEN_COLUMNS = Prisma.raw(`
  id uuid, "firstName" text, "lastName" text, email text, phone text, company text, "birthDate" date, gender gender,
  language text, notes text, "customerTypeId" uuid, "marketingConsentAt" timestamptz, answers jsonb,
  "channelPreference" channel_preference`);

const given = (customers: Map<string, Known>) =>
  Prisma.sql`jsonb_to_recordset(${JSON.stringify([...customers.values()])}::jsonb) AS given (${GIVEN_COLUMNS})`;

/** `OFFSET 0` makes each key one look in an index, however far the table has outgrown its statistics. */
async function loadStored(tx: Database, scope: Scope, rows: Details[]): Promise<Known[]> {
  const others = rows.filter(({ email, phone }) => !email || phone);
  const ofOrganization = Prisma.sql`SELECT * FROM customers WHERE organization_id = ${scope.organizationId}::uuid`;
  const known = await tx.$queryRaw<Known[]>`
    SELECT id, first_name AS "firstName", last_name AS "lastName", email, phone, company, gender::text, language, notes,
      to_char(birth_date, 'YYYY-MM-DD') AS "birthDate", customer_type_id AS "customerTypeId", answers,
      NULL::text AS "marketingConsentAt", email_unproven AS "emailUnproven", false AS "isOutOfReach",
      channel_preference::text AS "channelPreference", user_id IS NULL AS "mayGetAddress"
    FROM (
      SELECT found.* FROM unnest(${[...new Set(rows.flatMap(({ email }) => email ?? []))]}::text[]) AS wanted (address),
        LATERAL (${ofOrganization} AND email = address OFFSET 0) AS found
      UNION ALL
      SELECT found.* FROM (
        SELECT DISTINCT lower(name) AS name, number
        FROM unnest(${others.map(fullName)}::text[], ${others.map(({ phone }) => phone ?? "")}::text[]) AS row (name, number)
      ) AS wanted, LATERAL (
        ${ofOrganization} AND lower(first_name || coalesce(' ' || last_name, '')) = name AND coalesce(phone, '') = number
          AND (phone IS NOT NULL OR email IS NULL) OFFSET 0
      ) AS found
    ) AS customers ORDER BY id`;
  if (!isLimited(scope)) return known;
  const where = { ...seenCustomers(scope), id: { in: known.map(({ id }) => id) } };
  const seen = new Set((await tx.customer.findMany({ where, select: { id: true } })).map(({ id }) => id));
  // An address gets the links to bookings at every location.
  return known.map((one) => ({ ...one, isOutOfReach: !seen.has(one.id), mayGetAddress: false }));
}

/** Only empty fields are written, so an edit made since the customer was read is not undone. */
async function saveCustomers(tx: Database, { organizationId }: Scope, { created, updated }: Matcher): Promise<void> {
  await tx.$executeRaw`
    INSERT INTO customers (id, first_name, last_name, email, phone, company, birth_date, gender, language, notes,
      customer_type_id, marketing_consent_at, answers, channel_preference, organization_id, created_at, updated_at)
    SELECT given.*, ${organizationId}::uuid, ${now()}::timestamptz, ${now()}::timestamptz FROM ${given(created)}`;
  if (updated.size === 0) return;
  await tx.$executeRaw`
    UPDATE customers AS own SET
      last_name = coalesce(own.last_name, given."lastName"), phone = coalesce(own.phone, given.phone),
      company = coalesce(own.company, given.company), birth_date = coalesce(own.birth_date, given."birthDate"),
      gender = coalesce(own.gender, given.gender), language = coalesce(own.language, given.language),
      notes = coalesce(own.notes, given.notes), customer_type_id = coalesce(own.customer_type_id, given."customerTypeId"),
      email = coalesce(own.email, given.email), channel_preference = coalesce(own.channel_preference, given."channelPreference"),
      answers = given.answers || own.answers, updated_at = ${now()}::timestamptz
    FROM ${given(updated)} WHERE own.id = given.id AND own.organization_id = ${organizationId}::uuid`;
}

async function loadDrafts(tx: Database, { id }: Import, rows: Details[]): Promise<Known[]> {
  const drafts = await tx.$queryRaw<{ record: Known }[]>`
    SELECT record FROM unnest(${[...new Set(rows.flatMap(keysToTry))]}::text[]) AS wanted (text),
      LATERAL (SELECT id, record FROM import_drafts WHERE import_id = ${id}::uuid AND key = text OFFSET 0) AS found
    ORDER BY id`;
  return drafts.map(({ record }) => record);
}

async function saveDrafts(tx: Database, { id, organizationId }: Import, { created, updated }: Matcher): Promise<void> {
  const drafts = [...created.values(), ...updated.values()].map((record) => ({ keys: keysOf(record), record }));
  await tx.$executeRaw`
    INSERT INTO import_drafts (organization_id, import_id, key, id, record)
    SELECT ${organizationId}::uuid, ${id}::uuid, unnest(keys), (record ->> 'id')::uuid, record
    FROM jsonb_to_recordset(${JSON.stringify(drafts)}::jsonb) AS given (keys text[], record jsonb)
    ON CONFLICT (import_id, key, id) DO UPDATE SET record = excluded.record`;
}

export function contactsOf(rows: Pick<Details, "email" | "phone">[]): string[] {
  return rows.flatMap(({ email, phone }) => [email ?? [], phone ?? []].flat());
}

/** A dry run decides in the same way, but writes drafts in place of customers. */
export async function storeCustomers(tx: Database, scope: Scope, run: Import, rows: Details[]): Promise<Match[]> {
  if (!run.dryRun) await lockContacts(tx, scope, contactsOf(rows));
  const known = [...(await loadStored(tx, scope, rows)), ...(run.dryRun ? await loadDrafts(tx, run, rows) : [])];
  const matcher = new Matcher(new Map(known.map((one) => [one.id, one])).values());
  const matches = rows.map((row) => matcher.apply(row));
  await (run.dryRun ? saveDrafts(tx, run, matcher) : saveCustomers(tx, scope, matcher));
  return matches;
}
