"use client";

import { Plus, QrCode as QrIcon, Trash2, X } from "lucide-react";
import Link from "next/link";
import { useState, type ReactNode } from "react";
import { useApi } from "@/components/api";
import { ActionButton } from "@/components/ui/action-button";
import { IconButton } from "@/components/ui/button";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Dialog } from "@/components/ui/dialog";
import { FieldRow } from "@/components/ui/field";
import { SelectField, TextField } from "@/components/ui/fields";
import { Form, useSchemaForm } from "@/components/ui/form";
import { Badge } from "@/components/ui/notice";
import { QrCode } from "@/components/ui/qr-code";
import { Aside } from "@/components/ui/table";
import { addIdentifierInput, IDENTIFIER_TYPES, type Customer, type Identifier } from "@/lib/schemas/customers";
import { fullName } from "@/lib/words";
import { useDashboard } from "../context";
import { IDENTIFIER_WORDS } from "./customer-words";

const newCode = addIdentifierInput.omit({ id: true });
const TYPES = IDENTIFIER_TYPES.map((value) => ({ value, label: IDENTIFIER_WORDS[value] }));

function Codes({ customer }: { customer: Customer }): ReactNode {
  const { customers } = useApi();
  const form = useSchemaForm(newCode, { type: "MEMBER_NUMBER", code: "" });
  const [shown, setShown] = useState<Identifier>();

  async function add(input: Omit<Identifier, "id">) {
    await customers.addIdentifier.mutate({ ...input, id: customer.id });
    form.reset();
  }

  return (
    <section className="space-y-3">
      <h3 className="font-semibold">
        Codes
        <Aside>Scanned or typed at check-in.</Aside>
      </h3>
      <ul className="divide-y rounded-box border empty:hidden">
        {customer.identifiers.map((identifier) => (
          <li key={identifier.id} className="flex items-center py-1.5 pr-1.5 pl-3">
            <span className="min-w-0 flex-1 font-medium wrap-anywhere tabular-nums">
              {identifier.code}
              <Aside>{IDENTIFIER_WORDS[identifier.type]}</Aside>
            </span>
            <IconButton
              icon={QrIcon}
              label={`Show ${identifier.code} as a QR code`}
              onClick={() => setShown(identifier)}
            />
            <ConfirmButton
              variant="quiet"
              size="icon"
              icon={Trash2}
              aria-label={`Remove ${identifier.code}`}
              question="Remove this code?"
              consequence="It will no longer find the customer at check-in, and can be given to another."
              verb="Remove"
              run={() => customers.removeIdentifier.mutate({ id: customer.id, identifierId: identifier.id })}
            />
          </li>
        ))}
      </ul>
      <Form form={form} save={add} verb="Add code">
        <FieldRow tight>
          <SelectField control={form.control} name="type" label="Kind" options={TYPES} />
          <TextField control={form.control} name="code" label="New code" autoComplete="off" />
        </FieldRow>
      </Form>
      {shown && (
        <Dialog title={fullName(customer)} lead={shown.code} keepsOpen={false} onClose={() => setShown(undefined)}>
          <QrCode text={shown.code} name={fullName(customer)} />
        </Dialog>
      )}
    </section>
  );
}

function Communities({ customer }: { customer: Customer }): ReactNode {
  const { addMember, removeMember } = useApi().communities;
  const { communities, pathTo } = useDashboard();
  return (
    <section className="space-y-3 border-t pt-5">
      <h3 className="font-semibold">Communities</h3>
      {communities.length === 0 && (
        <Link href={pathTo("communities")} className="link">
          Set up a community
        </Link>
      )}
      <ul className="divide-y rounded-box border empty:hidden">
        {communities.map(({ id, name }) => {
          const isMember = customer.communityIds.includes(id);
          return (
            <li key={id} className="flex items-center gap-2 py-1.5 pr-1.5 pl-3">
              <span className="min-w-0 flex-1 font-medium">{name}</span>
              {isMember && <Badge tone="good">Member</Badge>}
              <ActionButton
                size="small"
                icon={isMember ? X : Plus}
                aria-label={isMember ? `Remove from ${name}` : `Add to ${name}`}
                run={() => (isMember ? removeMember : addMember).mutate({ id, customerId: customer.id })}
              >
                {isMember ? "Remove" : "Add"}
              </ActionButton>
            </li>
          );
        })}
      </ul>
    </section>
  );
}

export function CustomerMembership({ customer }: { customer: Customer }): ReactNode {
  return (
    <>
      <Codes customer={customer} />
      <Communities customer={customer} />
    </>
  );
}
