import type * as z from "zod";
import { LIMITS } from "@/lib/limits";
import type { Permission } from "@/lib/permissions";
import { byId } from "@/lib/schemas/fields";
import { pageOf } from "@/lib/schemas/lists";
import {
  createImportInput,
  exportBookingsInput,
  exportCustomersInput,
  exportOrganizationInput,
  exportOutput,
  externalIdOutput,
  importOutput,
  listExternalIdsInput,
  rerunImportInput,
  type Export,
} from "@/lib/schemas/transfers";
import { permitted, router } from "@/server/trpc/procedures";
import { createExport, downloadExport, getExport, type ExportRequest } from "./exports";
import { listExternalIds } from "./external-ids";
import { createImport, getImport, rerunImport } from "./imports";

export const importsRouter = router({
  create: permitted("customers:write")
    .meta({
      callsOutside: true,
      openapi: {
        method: "POST",
        path: "/imports",
        summary: "Start an import of customers, of bookings or of a whole organization",
        creates: true,
        takesFile: LIMITS.importFile,
        errors: ["PAYLOAD_TOO_LARGE", "RATE_LIMIT_EXCEEDED"],
      },
    })
    .input(createImportInput)
    .output(importOutput)
    .mutation(({ ctx, input }) => createImport(ctx.scope, input, ctx.fileStream)),

  get: permitted("customers:write")
    .meta({ openapi: { method: "GET", path: "/imports/{id}", summary: "Get an import's progress and result" } })
    .input(byId)
    .output(importOutput)
    .query(({ ctx, input }) => getImport(ctx.scope, input.id)),

  rerun: permitted("customers:write")
    .meta({
      openapi: {
        method: "POST",
        path: "/imports/{id}/rerun",
        summary: "Start a new import of the same file, for real or with other options",
        creates: true,
        errors: ["FILE_NOT_AVAILABLE", "RATE_LIMIT_EXCEEDED"],
      },
    })
    .input(rerunImportInput)
    .output(importOutput)
    .mutation(({ ctx, input }) => rerunImport(ctx.scope, input)),
});

/** Each list has routes of its own, so that its exports need the permission that the list needs. */
function exportsOf<Input>(
  type: Export["type"],
  path: `/${string}`,
  permission: Permission,
  input: z.ZodType<ExportRequest, Input>,
) {
  const what = `an export of ${type === "ORGANIZATION" ? "the " : ""}${type.toLowerCase()}`;
  return router({
    create: permitted(permission)
      .meta({
        openapi: { method: "POST", path, summary: `Start ${what}`, creates: true, errors: ["RATE_LIMIT_EXCEEDED"] },
      })
      .input(input)
      .output(exportOutput)
      .mutation(({ ctx, input: given }) => createExport(ctx.scope, type, given)),

    get: permitted(permission)
      .meta({ openapi: { method: "GET", path: `${path}/{id}`, summary: `Get the progress of ${what}` } })
      .input(byId)
      .output(exportOutput)
      .query(({ ctx, input: { id } }) => getExport(ctx.scope, type, id)),

    file: permitted(permission)
      .meta({
        openapi: {
          method: "GET",
          path: `${path}/{id}/file`,
          summary: `Download ${what}`,
          contentType: "application/octet-stream",
          errors: ["FILE_NOT_AVAILABLE"],
        },
      })
      .input(byId)
      .query(({ ctx, input: { id } }) => downloadExport(ctx.scope, type, id)),
  });
}

export const customerExportsRouter = exportsOf(
  "CUSTOMERS",
  "/customer-exports",
  "customers:read",
  exportCustomersInput,
);
export const bookingExportsRouter = exportsOf("BOOKINGS", "/booking-exports", "bookings:read", exportBookingsInput);
export const organizationExportsRouter = exportsOf(
  "ORGANIZATION",
  "/organization-exports",
  "organization:read",
  exportOrganizationInput,
);

export const externalIdsRouter = router({
  list: permitted("organization:read")
    .meta({ openapi: { method: "GET", path: "/external-ids", summary: "Map another system's ids to ours" } })
    .input(listExternalIdsInput)
    .output(pageOf(externalIdOutput))
    .query(({ ctx, input }) => listExternalIds(ctx.scope, input)),
});
