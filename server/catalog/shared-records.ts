import { requireAllLocations } from "@/server/auth/reach";
import type { Scope } from "@/server/auth/scope";
import { type Database, db } from "@/server/platform/database";
import { invalid } from "@/server/platform/errors";
import { asOneTransaction, lock } from "@/server/platform/transaction";

/** Groups, labels and customer types are named in lists that no foreign key guards, so such changes take turns. */
export function lockCatalog(tx: Database, scope: Scope): Promise<void> {
  return lock(tx, [`catalog of ${scope.organizationId}`]);
}

/** For those records themselves, which all locations share. */
export function changingShared<Result>(scope: Scope, change: (tx: Database) => Promise<Result>): Promise<Result> {
  requireAllLocations(scope);
  return asOneTransaction(async () => {
    await lockCatalog(db(), scope);
    return change(db());
  });
}

export function requireBelow(limit: number, existing: number, things: string): void {
  if (existing >= limit) throw invalid("name", `An organization can have at most ${limit} ${things}.`);
}
