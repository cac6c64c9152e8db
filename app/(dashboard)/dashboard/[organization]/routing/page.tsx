import type { Metadata } from "next";

export { CompetenceGroups as default } from "@/components/dashboard/routing/competence-groups";

export const metadata: Metadata = { title: "Competence groups" };
