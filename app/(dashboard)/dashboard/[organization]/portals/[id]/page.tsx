import type { Metadata } from "next";

export { PortalEditorPage as default } from "@/components/dashboard/portals/portal-editor";

export const metadata: Metadata = { title: "Portal" };
