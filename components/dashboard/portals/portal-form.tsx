"use client";

import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { useApi } from "@/components/api";
import { SelectField, TextField, TickField } from "@/components/ui/fields";
import { Form, tidied, useSchemaForm, valuesFor } from "@/components/ui/form";
import { SlugField } from "@/components/ui/slug-field";
import { portalPath } from "@/lib/paths";
import { createPortalInput, type CreatePortalInput, type Portal } from "@/lib/schemas/portals";
import { AUTHENTICATION_TYPES, METHOD_NAMES } from "@/lib/sign-in";
import { useDashboard } from "../context";
import { SignInWarning } from "./sign-in-warning";

const TYPES = AUTHENTICATION_TYPES.map((value) => ({
  value,
  label: value === "NONE" ? "Nothing: guests can book" : `Signing in with ${METHOD_NAMES[value]}`,
}));

const schema = tidied(createPortalInput, (portal) => ({
  ...portal,
  asksCpr: portal.authenticationType === "MITID" && portal.asksCpr,
}));

export function PortalForm({ portal, onClose }: { portal?: Portal; onClose?: () => void }): ReactNode {
  const { portals } = useApi();
  const { organization } = useDashboard();
  const form = useSchemaForm(
    schema,
    portal ? valuesFor(createPortalInput, portal) : { name: "Book a time", slug: "", authenticationType: "NONE" },
  );
  const { control } = form;
  const type = useWatch({ control, name: "authenticationType" }) ?? "NONE";

  function hint(slug: string): string {
    const breaksLinks = portal && slug !== portal.slug ? " Links to the old address will stop working." : "";
    return `Customers book at ${portalPath(organization.slug, slug)}.${breaksLinks}`;
  }

  async function save(input: CreatePortalInput) {
    await (portal ? portals.update.mutate({ ...input, id: portal.id }) : portals.create.mutate(input));
    onClose?.();
  }

  return (
    <Form form={form} save={save} verb={portal ? "Save portal" : "Create portal"} onCancel={onClose}>
      <TextField control={control} name="name" label="Heading" hint="The first thing that customers read." />
      <SlugField control={control} name="slug" from="name" hint={hint} />
      <SelectField control={control} name="authenticationType" label="Booking requires" options={TYPES} />
      {type === "MITID" && (
        <TickField
          control={control}
          name="asksCpr"
          label="Ask for the CPR number"
          hint="It is kept encrypted. Only owners and admins can reveal it."
        />
      )}
      <SignInWarning type={type} />
    </Form>
  );
}
