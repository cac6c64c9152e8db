"use client";

import { useState, type ReactNode } from "react";
import { toast } from "sonner";
import { CopyButton } from "@/components/ui/action-button";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { LIMITS } from "@/lib/limits";
import type { SentInvitation } from "@/lib/schemas/members";

/** Says that an invitation was mailed, or else shows its link in the dialog that this gives. */
export function useSentInvitation(): [dialog: ReactNode, onSent: (sent: SentInvitation) => void] {
  const [sent, setSent] = useState<SentInvitation>();
  const close = () => setSent(undefined);
  const dialog = sent?.url && (
    <Dialog
      title="Pass this link on yourself"
      lead={`No mail server is set. Whoever has the link can join as ${sent.email}, for ${LIMITS.invitationDays} days. It is not shown again.`}
      onClose={close}
    >
      <code className="rounded-box bg-wash p-3 break-all select-all">{sent.url}</code>
      <div className="flex justify-end gap-2">
        <CopyButton text={sent.url}>Copy link</CopyButton>
        <Button variant="primary" onClick={close}>
          Done
        </Button>
      </div>
    </Dialog>
  );
  return [dialog, (one) => (one.url ? setSent(one) : toast.success(`Invitation sent to ${one.email}`))];
}
