import * as z from "zod";
import { byId } from "@/lib/schemas/fields";
import {
  createLabelInput,
  labelOutput,
  listLabelsInput,
  suggestLabelsInput,
  updateLabelInput,
} from "@/lib/schemas/labels";
import { createLocationInput, listCatalogInput, locationOutput, updateLocationInput } from "@/lib/schemas/locations";
import { createResourceInput, listResourcesInput, resourceOutput, updateResourceInput } from "@/lib/schemas/resources";
import {
  categoryOutput,
  createCategoryInput,
  createServiceInput,
  listCategoriesInput,
  listServicesInput,
  serviceOutput,
  updateCategoryInput,
  updateServiceInput,
} from "@/lib/schemas/services";
import type { Scope } from "@/server/auth/scope";
import { asOneTransaction } from "@/server/platform/transaction";
import { auditRecord, type Audited } from "@/server/trpc/audit-record";
import { collection } from "@/server/trpc/collection";
import { permitted, router } from "@/server/trpc/procedures";
import { createCategory, deleteCategory, getCategory, listCategories, updateCategory } from "./categories";
import { loadDirectory } from "./directory";
import { createLabel, deleteLabel, getLabel, listLabels, suggestLabels, updateLabel } from "./labels";
import { createLocation, getLocation, listLocations, setLocationArchived, updateLocation } from "./locations";
import { getService, listServices } from "./read-services";
import { createResource, getResource, listResources, setResourceArchived, updateResource } from "./resources";
import { createService, setServiceArchived, updateService } from "./write-services";

const access = { read: "catalog:read", write: "catalog:write" } as const;

/** Things with a history are archived, not deleted, and can be brought back. */
function archivable<Item extends Audited>(
  noun: string,
  output: z.ZodType<Item, Item>,
  setArchived: (scope: Scope, id: string, archived: boolean) => Promise<Item>,
) {
  const path = `/${noun}s` as const;
  return {
    basics: {
      ...access,
      path,
      output,
      one: `a ${noun}`,
      delete: (scope: Scope, id: string) => setArchived(scope, id, true),
      deleteSummary: `Archive a ${noun}; its bookings stay`,
      deleted: "archived" as const,
    },
    restore: permitted(access.write)
      .meta({ openapi: { method: "POST", path: `${path}/{id}/restore`, summary: `Restore an archived ${noun}` } })
      .input(byId)
      .output(output)
      .mutation(({ ctx, input }) =>
        asOneTransaction(async () => {
          const restored = await setArchived(ctx.scope, input.id, false);
          await auditRecord(ctx.scope, `${noun}.restored`, restored);
          return restored as never;
        }),
      ),
  };
}

const location = archivable("location", locationOutput, setLocationArchived);
const resource = archivable("resource", resourceOutput, setResourceArchived);
const service = archivable("service", serviceOutput, setServiceArchived);

export const locationsRouter = router({
  ...collection({
    ...location.basics,
    list: [listCatalogInput, listLocations],
    get: getLocation,
    create: [createLocationInput, createLocation],
    update: [updateLocationInput, updateLocation],
  }),
  restore: location.restore,
});

export const resourcesRouter = router({
  ...collection({
    ...resource.basics,
    list: [listResourcesInput, listResources],
    get: getResource,
    create: [createResourceInput, createResource],
    update: [updateResourceInput, updateResource],
  }),
  restore: resource.restore,
});

export const servicesRouter = router({
  ...collection({
    ...service.basics,
    list: [listServicesInput, listServices],
    get: getService,
    create: [createServiceInput, createService],
    update: [updateServiceInput, updateService],
  }),
  restore: service.restore,
});

export const directoryProcedure = permitted(access.read).query(({ ctx }) => loadDirectory(ctx.scope));

export const categoriesRouter = router(
  collection({
    ...access,
    path: "/service-categories",
    one: "a service category",
    output: categoryOutput,
    list: [listCategoriesInput, listCategories],
    get: getCategory,
    create: [createCategoryInput, createCategory],
    update: [updateCategoryInput, updateCategory],
    delete: deleteCategory,
  }),
);

export const labelsRouter = router({
  ...collection({
    ...access,
    path: "/labels",
    one: "a label",
    output: labelOutput,
    list: [listLabelsInput, listLabels],
    get: getLabel,
    create: [createLabelInput, createLabel],
    update: [updateLabelInput, updateLabel],
    delete: deleteLabel,
    deleteSummary: "Delete a label that is not in use",
  }),
  suggestions: permitted(access.read)
    .meta({
      openapi: {
        method: "GET",
        path: "/labels/suggestions",
        summary: "Suggest up to ten active labels for what has been typed",
      },
    })
    .input(suggestLabelsInput)
    .output(z.array(labelOutput))
    .query(({ ctx, input }) => suggestLabels(ctx.scope, input.prefix)),
});
