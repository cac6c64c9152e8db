import { isDeepStrictEqual } from "node:util";
import { audit } from "@/server/auth/audit";
import type { Scope } from "@/server/auth/scope";
import { transaction } from "@/server/platform/transaction";

export interface Audited {
  id: string;
  name?: string;
  locationId?: string | null;
  serviceId?: string | null;
  resourceId?: string | null;
}

export function changedFields<Item extends object>(before: Item, after: Item): string[] {
  const differs = (field: keyof Item) => field !== "updatedAt" && !isDeepStrictEqual(before[field], after[field]);
  return Object.keys(after).filter((field) => differs(field as keyof Item));
}

/** Keeps which fields changed but not their values, and of a customer only the id, so that deleting one is complete. */
export async function auditRecord(scope: Scope, type: string, record: Audited, fields?: string[]): Promise<void> {
  if (fields?.length === 0) return;
  const { id, name, locationId, serviceId, resourceId } = record;
  const data = { id, name, ownerId: resourceId ?? serviceId ?? locationId, fields };
  await transaction((tx) => audit(tx, scope, type, data));
}
