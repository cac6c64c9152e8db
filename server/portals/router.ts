import { byId } from "@/lib/schemas/fields";
import {
  createPortalInput,
  legalDocumentOutput,
  listPortalsInput,
  portalOutput,
  updatePortalInput,
} from "@/lib/schemas/portals";
import { collection } from "@/server/trpc/collection";
import { permitted, router } from "@/server/trpc/procedures";
import { loadCatalog } from "./catalog";
import { getLegalDocument } from "./legal-documents";
import { createPortal, deletePortal, getPortal, listPortals, updatePortal } from "./portals";

export const portalsRouter = router({
  ...collection({
    path: "/portals",
    one: "a portal",
    read: "portals:read",
    write: "portals:write",
    output: portalOutput,
    list: [listPortalsInput, listPortals],
    get: getPortal,
    create: [createPortalInput, createPortal],
    update: [updatePortalInput, updatePortal],
    delete: deletePortal,
  }),

  catalog: permitted("portals:read").query(({ ctx }) => loadCatalog(ctx.scope.organizationId)),
});

export const legalDocumentsRouter = router({
  get: permitted("portals:read")
    .meta({ openapi: { method: "GET", path: "/legal-documents/{id}", summary: "Get one version of a legal document" } })
    .input(byId)
    .output(legalDocumentOutput)
    .query(({ ctx, input }) => getLegalDocument(ctx.scope, input.id)),
});
