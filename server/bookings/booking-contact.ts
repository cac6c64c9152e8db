import { LIMITS } from "@/lib/limits";
import type { CreateBookingInput } from "@/lib/schemas/bookings";
import type { CustomerInput } from "@/lib/schemas/customers";
import type { Customer } from "@/prisma/generated/client";
import { personOf, portalOf } from "@/server/auth/actor";
import { audit } from "@/server/auth/audit";
import { seenCustomers } from "@/server/auth/reach";
import type { Scope } from "@/server/auth/scope";
import { customerFields, saveAnswersGiven } from "@/server/customers/customer-answers";
import { matchOrCreateCustomer } from "@/server/customers/match-customer";
import { customerOf } from "@/server/customers/signed-in-customer";
import { readAnswers, type StoredAnswers } from "@/server/fields/answers";
import type { Database } from "@/server/platform/database";
import { found } from "@/server/platform/errors";
import type { BookingRecord } from "./booking-record";

export interface Contact {
  columns: Pick<BookingRecord, "customerId" | "firstName" | "lastName" | "phone">;
  /** Answers to customer fields that the record cannot take, and that the booking keeps instead. */
  strayAnswers: StoredAnswers;
}

/** `isOwn` where whoever typed the details may write to the record: it is new, or they are signed in as it. */
async function recordFor(
  tx: Database,
  scope: Scope,
  typed: CustomerInput,
): Promise<{ customer: Customer; isOwn: boolean }> {
  const person = portalOf(scope.actor)?.forPartners ? null : personOf(scope.actor);
  if (person) return { customer: await customerOf(tx, scope, person, typed), isOwn: true };
  const { customer, existing } = await matchOrCreateCustomer(tx, scope, typed);
  if (!existing) await audit(tx, scope, "customer.created", { id: customer.id });
  return { customer, isOwn: !existing };
}

/** The booking keeps the name that was typed, even where the address belongs to a customer with another. */
export async function contactFor(
  tx: Database,
  scope: Scope,
  {
    customer: typed,
    customerId,
    language,
    title,
  }: Pick<CreateBookingInput, "customer" | "customerId" | "language" | "title">,
): Promise<Contact> {
  if (title) return { columns: { customerId: null, firstName: title, lastName: null, phone: null }, strayAnswers: {} };
  if (!typed) {
    const row = await tx.customer.findUnique({ where: { ...seenCustomers(scope), id: customerId } });
    const { id, firstName, lastName } = found(row, "CUSTOMER_NOT_FOUND", "customerId");
    return { columns: { customerId: id, firstName, lastName, phone: null }, strayAnswers: {} };
  }
  const { firstName, lastName = null, phone = null } = typed;
  const { customer, isOwn } = await recordFor(tx, scope, { language, ...typed });
  const columns = { customerId: customer.id, firstName, lastName, phone };
  const lenient = scope.actor.type !== "VISITOR";
  if (lenient && !typed.answers) return { columns, strayAnswers: {} };
  const answers = await readAnswers(tx, scope, await customerFields(tx, scope), typed.answers, {
    path: "customer.answers",
    lenient,
    earlier: isOwn ? customer.answers : {},
  });
  if (isOwn) {
    await saveAnswersGiven(tx, scope, customer, answers);
    return { columns, strayAnswers: {} };
  }
  // No field's key has a dot, so these cannot take the place of the booking's own.
  const stray = Object.entries(answers).map(
    ([key, one]) => [`customer.${key}`, { ...one, position: one.position - LIMITS.fields }] as const,
  );
  return { columns, strayAnswers: Object.fromEntries(stray) };
}
