import type * as z from "zod";
import type { ListInput, Page } from "@/lib/schemas/lists";
import type { FILE_RECORDS } from "@/lib/schemas/organization-file";
import { FILE_LIST_NAMES, type FileList } from "@/lib/transfers";
import type { Scope } from "@/server/auth/scope";
import { createCategory, listCategories } from "@/server/catalog/categories";
import { createLabel, listLabels } from "@/server/catalog/labels";
import { createLocation, listLocations, setLocationArchived } from "@/server/catalog/locations";
import { listServices } from "@/server/catalog/read-services";
import { createResource, listResources, setResourceArchived } from "@/server/catalog/resources";
import { createService, setServiceArchived } from "@/server/catalog/write-services";
import { createCommunity, listCommunities } from "@/server/customers/communities";
import { createCompetenceGroup, listCompetenceGroups } from "@/server/routing/competence-groups";
import { createCustomerType, listCustomerTypes } from "@/server/routing/customer-types";
import { createServiceGroup, listServiceGroups } from "@/server/routing/service-groups";
import { createAddOn, listAddOns } from "@/server/sales/add-ons";
import { createTaxRate, listTaxRates } from "@/server/sales/tax-rates";
import { createAllocation, listAllocations } from "@/server/schedules/allocations";
import { createBlock, listBlocks } from "@/server/schedules/blocks";
import { createClosingDay, listClosingDays } from "@/server/schedules/closing-days";
import { createDateOverride, listDateOverrides } from "@/server/schedules/date-overrides";
import { createRecurringBlock, listRecurringBlocks } from "@/server/schedules/recurring-blocks";

export type SetUpList = Exclude<FileList, "customers" | "bookings">;

type Listing = ListInput<"createdAt"> & { archived: boolean };
type Listed = { id: string; externalId: string | null; archivedAt?: string | null };

/** A list whose records are read and made by the operations behind its routes, and so keep all their rules. */
interface Operations<Input> {
  list(scope: Scope, input: Listing): Promise<Page<Listed>>;
  create(scope: Scope, input: Input): Promise<{ id: string }>;
  archive?(scope: Scope, id: string, archived: boolean): Promise<unknown>;
  /** Its names are unique, so a record with the name of one that is here is that one. */
  isKnownByName?: true;
}

export const SET_UP: { [List in SetUpList]: Operations<z.output<(typeof FILE_RECORDS)[List]>> } = {
  categories: { list: listCategories, create: createCategory, isKnownByName: true },
  customerTypes: { list: listCustomerTypes, create: createCustomerType, isKnownByName: true },
  communities: { list: listCommunities, create: createCommunity, isKnownByName: true },
  locations: { list: listLocations, create: createLocation, archive: setLocationArchived },
  resources: { list: listResources, create: createResource, archive: setResourceArchived },
  services: { list: listServices, create: createService, archive: setServiceArchived },
  labels: { list: listLabels, create: createLabel, isKnownByName: true },
  competenceGroups: { list: listCompetenceGroups, create: createCompetenceGroup, isKnownByName: true },
  serviceGroups: { list: listServiceGroups, create: createServiceGroup, isKnownByName: true },
  taxRates: { list: listTaxRates, create: createTaxRate },
  addOns: { list: listAddOns, create: createAddOn },
  closingDays: { list: listClosingDays, create: createClosingDay },
  dateOverrides: { list: listDateOverrides, create: createDateOverride },
  blocks: { list: listBlocks, create: createBlock },
  recurringBlocks: { list: listRecurringBlocks, create: createRecurringBlock },
  allocations: { list: listAllocations, create: createAllocation },
};

export const SET_UP_LISTS = FILE_LIST_NAMES.filter((list): list is SetUpList => list in SET_UP);
