import type { Metadata } from "next";
import { PortalEditorPage } from "@/components/dashboard/portals/portal-editor";

export { PortalEditorPage as default } from "@/components/dashboard/portals/portal-editor";

export const metadata: Metadata = { title: "Portal" };
