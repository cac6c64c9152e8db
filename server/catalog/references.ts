import type { ErrorCode } from "@/lib/error-codes";
import { seenLocations, seenResources, seenServices } from "@/server/auth/reach";
import { tenant, type Scope } from "@/server/auth/scope";
import type { Database } from "@/server/platform/database";
import { notFound } from "@/server/platform/errors";

interface Kind {
  code: ErrorCode;
  count: (tx: Database, scope: Scope, id: { in: string[] }) => Promise<number>;
}

const KINDS = {
  location: {
    code: "LOCATION_NOT_FOUND",
    count: (tx, scope, id) => tx.location.count({ where: { ...seenLocations(scope), id } }),
  },
  resource: {
    code: "RESOURCE_NOT_FOUND",
    count: (tx, scope, id) => tx.resource.count({ where: { ...seenResources(scope), id } }),
  },
  service: {
    code: "SERVICE_NOT_FOUND",
    count: (tx, scope, id) => tx.service.count({ where: { ...seenServices(scope), id } }),
  },
  category: {
    code: "SERVICE_CATEGORY_NOT_FOUND",
    count: (tx, scope, id) => tx.serviceCategory.count({ where: { ...tenant(scope), id } }),
  },
  taxRate: {
    code: "TAX_RATE_NOT_FOUND",
    count: (tx, scope, id) => tx.taxRate.count({ where: { ...tenant(scope), id } }),
  },
  community: {
    code: "COMMUNITY_NOT_FOUND",
    count: (tx, scope, id) => tx.community.count({ where: { ...tenant(scope), id } }),
  },
  customerType: {
    code: "CUSTOMER_TYPE_NOT_FOUND",
    count: (tx, scope, id) => tx.customerType.count({ where: { ...tenant(scope), id } }),
  },
  competenceGroup: {
    code: "COMPETENCE_GROUP_NOT_FOUND",
    count: (tx, scope, id) => tx.competenceGroup.count({ where: { ...tenant(scope), id } }),
  },
  serviceGroup: {
    code: "SERVICE_GROUP_NOT_FOUND",
    count: (tx, scope, id) => tx.serviceGroup.count({ where: { ...tenant(scope), id } }),
  },
} satisfies Record<string, Kind>;

/** The foreign keys refuse a stranger's id too, but cannot say which field held it, and know nothing of reach. */
export async function requireOwn(
  tx: Database,
  scope: Scope,
  kind: keyof typeof KINDS,
  field: string,
  given: string | readonly string[] | null | undefined,
): Promise<void> {
  const ids = [...new Set([given ?? []].flat())];
  const { code, count } = KINDS[kind];
  if (ids.length > 0 && (await count(tx, scope, { in: ids })) < ids.length) {
    throw notFound(code, field);
  }
}
