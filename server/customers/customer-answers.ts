import { isDeepStrictEqual } from "node:util";
import type { CustomField } from "@/lib/schemas/custom-fields";
import type { Customer } from "@/prisma/generated/client";
import { personOf } from "@/server/auth/actor";
import { audit } from "@/server/auth/audit";
import type { Scope } from "@/server/auth/scope";
import { answersColumn, keepFiles, type StoredAnswers } from "@/server/fields/answers";
import { fieldsFor } from "@/server/fields/definitions";
import type { Database } from "@/server/platform/database";

export async function customerFields(database: Database, scope: Scope): Promise<CustomField[]> {
  const organization = await database.organization.findUniqueOrThrow({
    where: { id: scope.organizationId },
    select: { customerFields: true },
  });
  return fieldsFor(scope, [organization.customerFields]);
}

/** For answers that come along with something else, whose own event would not tell of them. */
export async function saveAnswersGiven(
  tx: Database,
  scope: Scope,
  customer: Customer,
  answers: StoredAnswers,
): Promise<void> {
  const changed = (await saveCustomerAnswers(tx, customer, answers)) !== customer;
  // A guest writes only to a record that is new, and has its own event.
  if (changed && personOf(scope.actor))
    await audit(tx, scope, "customer.updated", { id: customer.id, fields: ["answers"] });
}

export async function saveCustomerAnswers(tx: Database, customer: Customer, answers: StoredAnswers): Promise<Customer> {
  if (isDeepStrictEqual(answers, customer.answers)) return customer;
  await keepFiles(tx, { customerId: customer.id }, answers, customer.answers);
  return tx.customer.update({ where: { id: customer.id }, data: { answers: answersColumn(answers) } });
}
