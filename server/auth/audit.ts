import type { Prisma } from "@/prisma/generated/client";
import type { Database } from "@/server/platform/database";
import { recordEvent } from "@/server/platform/events";
import { actorStamp } from "./actor";
import { tenant, type Scope } from "./scope";

/** Records who did something that an owner may later ask about. `data` must hold no secret. */
export function audit(tx: Database, scope: Scope, type: string, data: Prisma.InputJsonObject): Promise<void> {
  return recordEvent(tx, { ...tenant(scope), type, actor: actorStamp(scope.actor), data });
}
