import { createPortalInput, listPortalsInput, portalOutput, updatePortalInput } from "@/lib/schemas/portals";
import { collection } from "@/server/trpc/collection";
import { router } from "@/server/trpc/procedures";
import { createPortal, deletePortal, getPortal, listPortals, updatePortal } from "./portals";

export const portalsRouter = router(
  collection({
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
);
