"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useApi, useQueries } from "@/components/api";
import { ActionButton } from "@/components/ui/action-button";
import { Section } from "@/components/ui/card";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Dialog } from "@/components/ui/dialog";
import { TextField } from "@/components/ui/fields";
import { Form, tidied, useSchemaForm } from "@/components/ui/form";
import { Badge } from "@/components/ui/notice";
import { Failed } from "@/components/ui/states";
import { Aside } from "@/components/ui/table";
import { ROLE_WORDS, rolesGivenBy } from "@/lib/roles";
import { inviteInput, type Invitation, type SentInvitation } from "@/lib/schemas/members";
import { formatDate } from "@/lib/time/format";
import { localDate, toMillis } from "@/lib/time/zones";
import { useDashboard, useHomeZone } from "../context";
import { fittingRole, GrantFields, useReachWords } from "./grant-fields";

interface Sender {
  onSent: (sent: SentInvitation) => void;
}

const schema = tidied(inviteInput, fittingRole);

export function InviteDialog({ onSent, onClose }: Sender & { onClose: () => void }): ReactNode {
  const { create } = useApi().invitations;
  const form = useSchemaForm(schema, { email: "", role: "USER", locationIds: null, resourceId: null });
  return (
    <Dialog title="Invite a member" onClose={onClose}>
      <Form
        form={form}
        save={(input) => create.mutate(input).then(onSent).then(onClose)}
        verb="Send invitation"
        onCancel={onClose}
      >
        <TextField control={form.control} name="email" label="Email" type="email" autoComplete="off" />
        <GrantFields control={form.control} />
      </Form>
    </Dialog>
  );
}

function Row({ invitation, onSent }: Sender & { invitation: Invitation }): ReactNode {
  const { id, email, role, expiresAt } = invitation;
  const { resend, revoke } = useApi().invitations;
  const { access, now } = useDashboard();
  const lastDay = formatDate(localDate(expiresAt, useHomeZone()), { width: "short", weekday: false, year: false });
  const expired = toMillis(expiresAt) <= now;
  const facts = [ROLE_WORDS[role].label, useReachWords()(invitation), !expired && `Until ${lastDay}`];
  return (
    <li className="flex flex-wrap items-center gap-2 px-3 py-2">
      <p className="min-w-0 flex-1 basis-48 font-medium wrap-anywhere">
        {email}
        <Aside>{facts.filter(Boolean).join(" · ")}</Aside>
      </p>
      {expired && <Badge tone="warning">Expired</Badge>}
      {rolesGivenBy(access.role).includes(role) && (
        <div className="flex gap-2">
          <ActionButton size="small" aria-label={`Resend to ${email}`} run={() => resend.mutate({ id }).then(onSent)}>
            Resend
          </ActionButton>
          <ConfirmButton
            size="small"
            aria-label={`Revoke the invitation of ${email}`}
            question="Revoke this invitation?"
            consequence={`The link for ${email} stops working.`}
            verb="Revoke invitation"
            run={() => revoke.mutate({ id })}
          >
            Revoke
          </ConfirmButton>
        </div>
      )}
    </li>
  );
}

export function PendingInvitations({ onSent }: Sender): ReactNode {
  const query = useQuery(useQueries().invitations.list.queryOptions());
  if (!query.data?.length) return query.isError && <Failed query={query} />;
  return (
    <Section title="Invitations" lead="Not accepted yet. Resending one makes a new link, and ends the old.">
      <ul className="divide-y rounded-box border">
        {query.data.map((one) => (
          <Row key={one.id} invitation={one} onSent={onSent} />
        ))}
      </ul>
    </Section>
  );
}
