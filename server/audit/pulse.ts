import { MINUTE } from "@/lib/time/days";
import { type Scope, tenant } from "@/server/auth/scope";
import { now } from "@/server/platform/clock";
import { db } from "@/server/platform/database";
import { sign } from "@/server/platform/secrets";

/**
 * Changes whenever something has happened in the organization, so that open screens can ask cheaply and often. It
 * counts as well, since an event may commit after one with a later number.
 */
export async function pulseOf(scope: Scope): Promise<string> {
  const where = { ...tenant(scope), createdAt: { gte: new Date(Math.floor(now().getTime() / MINUTE - 1) * MINUTE) } };
  const { _count, _max } = await db().event.aggregate({ where, _count: true, _max: { serial: true } });
  return sign("pulse", `${_count} ${_max.serial}`);
}
