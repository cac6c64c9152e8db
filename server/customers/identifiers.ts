import { LIMITS } from "@/lib/limits";
import type { AddIdentifierInput, Customer, Identifier, RemoveIdentifierInput } from "@/lib/schemas/customers";
import { audit } from "@/server/auth/audit";
import { seenCustomers } from "@/server/auth/reach";
import { type Scope, tenant } from "@/server/auth/scope";
import { db } from "@/server/platform/database";
import { refuseDuplicate } from "@/server/platform/database-errors";
import { found, invalid, notFound } from "@/server/platform/errors";
import { transaction } from "@/server/platform/transaction";
import { customerInclude, presentCustomer, touchCustomer } from "./customer-record";
import { identifierKey } from "./identifier-key";

export function addIdentifier(scope: Scope, { id: customerId, type, code }: AddIdentifierInput): Promise<Identifier> {
  return transaction(async (tx) => {
    await touchCustomer(tx, scope, customerId);
    if ((await tx.customerIdentifier.count({ where: { customerId } })) >= LIMITS.identifiersPerCustomer) {
      throw invalid("code", `A customer can have at most ${LIMITS.identifiersPerCustomer} codes.`);
    }
    const data = { ...tenant(scope), customerId, type, code, key: identifierKey(code) };
    const { id } = await refuseDuplicate(
      "code",
      "This code is in use already.",
      tx.customerIdentifier.create({ data }),
    );
    await audit(tx, scope, "customer.updated", { id: customerId, fields: ["identifiers"] });
    return { id, type, code };
  });
}

export function removeIdentifier(scope: Scope, { id: customerId, identifierId }: RemoveIdentifierInput): Promise<void> {
  return transaction(async (tx) => {
    await touchCustomer(tx, scope, customerId);
    const { count } = await tx.customerIdentifier.deleteMany({ where: { customerId, id: identifierId } });
    if (count === 0) throw notFound("IDENTIFIER_NOT_FOUND");
    await audit(tx, scope, "customer.updated", { id: customerId, fields: ["identifiers"] });
  });
}

export async function customerByCode(scope: Scope, code: string): Promise<Customer> {
  const where = { ...seenCustomers(scope), identifiers: { some: { ...tenant(scope), key: identifierKey(code) } } };
  return presentCustomer(
    found(await db().customer.findFirst({ where, include: customerInclude }), "CUSTOMER_NOT_FOUND"),
  );
}
