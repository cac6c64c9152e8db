"use client";

import type { ReactNode } from "react";
import { toast } from "sonner";
import { useApi } from "@/components/api";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Dialog } from "@/components/ui/dialog";
import { Form, tidied } from "@/components/ui/form";
import { useRecordForm } from "@/components/ui/record-form";
import { Notice } from "@/components/ui/notice";
import { grantInput, type Grant, type Member } from "@/lib/schemas/members";
import { useDashboard } from "../context";
import { fittingRole, GrantFields } from "./grant-fields";
import { LeaveButton } from "./own-role";

const schema = tidied(grantInput, fittingRole);

export function nameOf({ name, email }: Member): string {
  return name || (email ?? "Without a name");
}

export function MemberPanel({ member, onClose }: { member: Member; onClose: () => void }): ReactNode {
  const { id, email, role, locationIds, resourceId, managedByEntra } = member;
  const { update, remove } = useApi().members;
  const { access } = useDashboard();
  const form = useRecordForm(schema, { role, locationIds, resourceId });
  const wayBack = managedByEntra ? " They get it back at their next sign-in if an Entra rule still admits them." : "";

  async function save(grant: Grant) {
    await update.mutate({ id, ...grant });
    toast.success("Role saved");
    onClose();
  }

  return (
    <Dialog place="right" title={nameOf(member)} lead={email} onClose={onClose}>
      {managedByEntra && (
        <Notice>
          An Entra rule sets this role at each sign-in. Once you save here, the rules no longer change or end it.
        </Notice>
      )}
      <Form form={form} save={save} verb="Save role">
        <GrantFields control={form.control} />
      </Form>
      <div className="border-t pt-5">
        {id === access.id ? (
          <LeaveButton />
        ) : (
          <ConfirmButton
            question={`Remove ${nameOf(member)}?`}
            consequence={`They lose access at once, and invitations that they sent are withdrawn.${wayBack}`}
            verb="Remove"
            run={() => remove.mutate({ id }).then(onClose)}
          >
            Remove member
          </ConfirmButton>
        )}
      </div>
    </Dialog>
  );
}
