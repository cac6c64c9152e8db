import type { Permission } from "@/lib/permissions";
import { id as uuid } from "@/lib/schemas/fields";
import type { Page } from "@/lib/schemas/lists";
import { recordOf } from "@/lib/schemas/outputs";
import { LIST_OF_TYPE, type ExternalId, type ListExternalIdsInput } from "@/lib/schemas/transfers";
import type { FileList } from "@/lib/transfers";
import { requireAllLocations } from "@/server/auth/reach";
import { requirePermission, tenant, type Scope } from "@/server/auth/scope";
import { db, type Database } from "@/server/platform/database";
import { anyOf, listPage } from "@/server/trpc/lists";

/** Begins the id that a row without one gets from its contents. */
export const DERIVED_ID = "row-";

interface Identified {
  id: string;
  externalId: string | null;
  createdAt: Date;
  updatedAt: Date;
}

/** What the tables behind the lists have in common. */
interface ListTable {
  count(query: { where: object }): Promise<number>;
  findMany(query: { where: object; select: typeof IDENTITY }): Promise<Identified[]>;
  updateMany(query: { where: object; data: { externalId: string } }): Promise<unknown>;
}

const IDENTITY = { id: true, externalId: true, createdAt: true, updatedAt: true } as const;

const TABLES = {
  categories: ["serviceCategory", "catalog:read"],
  customerTypes: ["customerType", "customers:read"],
  communities: ["community", "customers:read"],
  locations: ["location", "catalog:read"],
  resources: ["resource", "catalog:read"],
  services: ["service", "catalog:read"],
  labels: ["label", "catalog:read"],
  taxRates: ["taxRate", "catalog:read"],
  addOns: ["addOn", "catalog:read"],
  competenceGroups: ["competenceGroup", "catalog:read"],
  serviceGroups: ["serviceGroup", "catalog:read"],
  closingDays: ["closingDay", "schedules:read"],
  dateOverrides: ["dateOverride", "schedules:read"],
  blocks: ["block", "schedules:read"],
  recurringBlocks: ["recurringBlock", "schedules:read"],
  allocations: ["allocation", "schedules:read"],
  customers: ["customer", "customers:read"],
  bookings: ["booking", "bookings:read"],
} as const satisfies Record<FileList, [keyof Database, Permission]>;

export function tableOf(list: FileList): ListTable {
  return db()[TABLES[list][0]] as unknown as ListTable;
}

export function identitiesIn(list: FileList, where: object): Promise<Identified[]> {
  return tableOf(list).findMany({ where, select: IDENTITY });
}

/** An export gives a record without an external id its own, so a file can name it by either. */
export function knownAs(keys: string[]): ({ externalId: { in: string[] } } | { id: { in: string[] } })[] {
  return [{ externalId: { in: keys } }, { id: { in: keys.filter((key) => uuid.safeParse(key).success) } }];
}

export function listExternalIds(scope: Scope, input: ListExternalIdsInput): Promise<Page<ExternalId>> {
  const list = LIST_OF_TYPE.get(input.type) as FileList;
  requirePermission(scope, TABLES[list][1]);
  requireAllLocations(scope);
  return listPage(input, {
    where: { ...tenant(scope), externalId: anyOf(input.externalId) ?? { not: null } },
    count: (query) => tableOf(list).count(query),
    find: (query) => tableOf(list).findMany({ ...query, select: IDENTITY }),
    present: (row) => ({ ...recordOf(row), externalId: row.externalId ?? "" }),
  });
}
