"use client";

import type { ReactNode } from "react";
import { useApi } from "@/components/api";
import { useDashboard } from "@/components/dashboard/context";
import { TextField } from "@/components/ui/fields";
import { Form, useSchemaForm } from "@/components/ui/form";
import { SlugField } from "@/components/ui/slug-field";
import { portalPath } from "@/lib/paths";
import { createPortalInput, type Portal } from "@/lib/schemas/portals";
import type { PortalSectionProps } from "./portal-draft";

export function NameFields({ control, saved }: PortalSectionProps & { saved?: Portal }): ReactNode {
  const { organization } = useDashboard();
  function hint(slug: string): string {
    const breaksLinks = saved && slug !== saved.slug ? " Links to the old address will stop working." : "";
    return `Customers book at ${portalPath(organization.slug, slug)}.${breaksLinks}`;
  }
  return (
    <>
      <TextField control={control} name="name" label="Heading" hint="The first thing that customers read." />
      <SlugField control={control} name="slug" from="name" isNew={!saved} hint={hint} />
    </>
  );
}

/** Only what a portal cannot be without. The editor has the rest. */
export function NewPortalForm({
  onCreated,
  onCancel,
}: {
  onCreated?: (portal: Portal) => void;
  onCancel?: () => void;
}): ReactNode {
  const { create } = useApi().portals;
  const form = useSchemaForm(createPortalInput, { name: "Book a time", slug: "book-a-time" });
  return (
    <Form form={form} save={(input) => create.mutate(input).then(onCreated)} verb="Create portal" onCancel={onCancel}>
      <NameFields control={form.control} />
    </Form>
  );
}
