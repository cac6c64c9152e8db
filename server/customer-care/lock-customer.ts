import type { Scope } from "@/server/auth/scope";
import type { CustomerRecord } from "@/server/customers/customer-record";
import type { Database } from "@/server/platform/database";
import { lock, StaleRead } from "@/server/platform/transaction";

const namesOf = (scope: Scope, customers: CustomerRecord[]) =>
  customers
    .flatMap(({ email, phone, userId }) => [email, phone, userId])
    .flatMap((key) => (key ? `customer ${scope.organizationId} ${key}` : []));

/**
 * Reads customers that are about to be deleted or rewritten, once nothing else can match, change or point at them.
 * A booking that is under way either commits first, or fails its foreign key and starts over.
 */
export async function lockCustomers<const Records extends CustomerRecord[]>(
  tx: Database,
  scope: Scope,
  read: () => Promise<Records>,
): Promise<Records> {
  const before = await read();
  await lock(tx, namesOf(scope, before));
  const ids = before.map(({ id }) => id);
  await tx.$executeRaw`SELECT FROM customers WHERE id = ANY(${ids}::uuid[]) ORDER BY id FOR UPDATE`;
  const locked = await read();
  if (namesOf(scope, locked).join() !== namesOf(scope, before).join()) throw new StaleRead();
  return locked;
}
