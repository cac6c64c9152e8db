import { tenant, type Scope } from "@/server/auth/scope";
import type { Database } from "@/server/platform/database";
import { notFound } from "@/server/platform/errors";

type Where = { organizationId: string; id: { in: string[] } };

const KINDS = {
  location: { code: "LOCATION_NOT_FOUND", count: (tx: Database, where: Where) => tx.location.count({ where }) },
  resource: { code: "RESOURCE_NOT_FOUND", count: (tx: Database, where: Where) => tx.resource.count({ where }) },
  service: { code: "SERVICE_NOT_FOUND", count: (tx: Database, where: Where) => tx.service.count({ where }) },
  category: {
    code: "SERVICE_CATEGORY_NOT_FOUND",
    count: (tx: Database, where: Where) => tx.serviceCategory.count({ where }),
  },
} as const;

/** The foreign keys refuse a stranger's id too, but cannot say which field held it. */
export async function requireOwn(
  tx: Database,
  scope: Scope,
  kind: keyof typeof KINDS,
  field: string,
  given: string | readonly string[] | null | undefined,
): Promise<void> {
  const ids = [...new Set([given ?? []].flat())];
  const { code, count } = KINDS[kind];
  if (ids.length > 0 && (await count(tx, { ...tenant(scope), id: { in: ids } })) < ids.length) {
    throw notFound(code, field);
  }
}
