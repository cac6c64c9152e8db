"use client";

import type { ReactNode } from "react";
import { useApi } from "@/components/api";
import { TextField } from "@/components/ui/fields";
import { Form, useSchemaForm, valuesFor } from "@/components/ui/form";
import { SlugField } from "@/components/ui/slug-field";
import { portalPath } from "@/lib/paths";
import { createPortalInput, type CreatePortalInput, type Portal } from "@/lib/schemas/portals";
import { useDashboard } from "../context";

export function PortalForm({ portal, onClose }: { portal?: Portal; onClose?: () => void }): ReactNode {
  const { portals } = useApi();
  const { organization } = useDashboard();
  const form = useSchemaForm(
    createPortalInput,
    portal ? valuesFor(createPortalInput, portal) : { name: "Book a time", slug: "" },
  );
  const { control } = form;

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
    </Form>
  );
}
