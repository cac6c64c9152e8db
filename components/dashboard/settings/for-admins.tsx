import type { ReactNode } from "react";
import { toast } from "sonner";
import { useApi } from "@/components/api";
import { useDashboard } from "@/components/dashboard/context";
import { Notice } from "@/components/ui/notice";
import { ReadOnly } from "@/components/ui/read-only";
import type { UpdateOrganizationInput } from "@/lib/schemas/organizations";

export function useSaveSettings(): (values: unknown, edited: UpdateOrganizationInput) => Promise<unknown> {
  const { update } = useApi().organization;
  return (_, edited) => update.mutate(edited).then(() => toast.success("Changes saved"));
}

export function ForAdmins({ children }: { children: ReactNode }): ReactNode {
  const readOnly = !useDashboard().can("organization:write");
  return (
    <ReadOnly when={readOnly}>
      {readOnly && <Notice>Only owners and admins can change these settings.</Notice>}
      {children}
    </ReadOnly>
  );
}
