"use client";

import type { ReactNode } from "react";
import { toast } from "sonner";
import { useApi } from "@/components/api";
import { ActionButton } from "@/components/ui/action-button";
import { Facts } from "@/components/ui/card";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Dialog } from "@/components/ui/dialog";
import { FieldRow } from "@/components/ui/field";
import { NumberField, TextField, TickField } from "@/components/ui/fields";
import { Form, useSchemaForm } from "@/components/ui/form";
import { useRecordForm } from "@/components/ui/record-form";
import type { SentInvitation } from "@/lib/schemas/members";
import { firstOwnerInput, quotasInput, type Tenant } from "@/lib/schemas/operator";
import { formatDate } from "@/lib/time/format";
import { KeyRates } from "./key-rates";

interface Props {
  tenant: Tenant;
  onSent: (sent: SentInvitation) => void;
  onClose: () => void;
}

function Part({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <section className="space-y-3 border-t pt-5">
      <h3 className="font-semibold">{title}</h3>
      {children}
    </section>
  );
}

function QuotasForm({ id, usage: { bookings, members, apiAccess } }: Tenant): ReactNode {
  const { setQuotas } = useApi().operator;
  const form = useRecordForm(quotasInput, {
    id,
    maxBookingsPerMonth: bookings.limit,
    maxMembers: members.limit,
    apiAccess,
  });
  const field = { control: form.control, placeholder: "No limit" };
  return (
    <Form
      form={form}
      save={(input) => setQuotas.mutate(input).then(() => toast.success("Quotas saved"))}
      verb="Save quotas"
    >
      <FieldRow tight>
        <NumberField {...field} name="maxBookingsPerMonth" label="Bookings a month" hint={`${bookings.used} so far`} />
        <NumberField {...field} name="maxMembers" label="Members" hint={`${members.used} now`} />
      </FieldRow>
      <TickField control={form.control} name="apiAccess" label="May use the REST API" />
    </Form>
  );
}

function FirstOwnerForm({ tenant: { id }, onSent }: Props): ReactNode {
  const { inviteOwner } = useApi().operator;
  const form = useSchemaForm(firstOwnerInput, { id, email: "" });
  return (
    <Form form={form} save={(input) => inviteOwner.mutate(input).then(onSent)} verb="Send invitation">
      <TextField
        control={form.control}
        name="email"
        label="Owner’s email"
        type="email"
        autoComplete="off"
        hint="The earlier invitation stops working."
      />
    </Form>
  );
}

function Suspension({ id, name, suspended }: Tenant): ReactNode {
  const { setSuspended } = useApi().operator;
  const toggle = () => setSuspended.mutate({ id, suspended: !suspended });
  return suspended ? (
    <ActionButton run={toggle} done={`${name} is open again`}>
      Lift suspension
    </ActionButton>
  ) : (
    <ConfirmButton
      question={`Suspend ${name}?`}
      consequence="Its dashboard, portals and API close at once. Nothing is deleted, and customers can still cancel their bookings."
      verb="Suspend"
      run={toggle}
    >
      Suspend organization
    </ConfirmButton>
  );
}

export function TenantPanel(props: Props): ReactNode {
  const { tenant, onClose } = props;
  const { name, slug, owners, createdAt, suspended } = tenant;
  return (
    <Dialog place="right" title={name} lead={slug} onClose={onClose}>
      <Facts
        facts={{
          Status: suspended ? "Suspended" : "Open",
          Owners: owners.join("\n") || "Nobody has joined yet",
          Created: formatDate(createdAt.slice(0, 10), { weekday: false }),
        }}
      />
      <Part title="Quotas">
        <QuotasForm {...tenant} />
      </Part>
      <Part title="Rate limits of its API keys">
        <KeyRates id={tenant.id} />
      </Part>
      {owners.length === 0 && (
        <Part title="Invite its owner again">
          <FirstOwnerForm {...props} />
        </Part>
      )}
      <div className="border-t pt-5">
        <Suspension {...tenant} />
      </div>
    </Dialog>
  );
}
