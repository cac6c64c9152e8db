"use client";

import type { ReactNode } from "react";
import { useApi } from "@/components/api";
import { TextField } from "@/components/ui/fields";
import { Form, useSchemaForm } from "@/components/ui/form";
import { dashboardPath } from "@/lib/paths";
import { firstRunInput, type FirstRunInput } from "@/lib/schemas/organizations";
import { enter } from "./enter";
import { NEW_PASSWORD } from "./new-password";
import { OrganizationFields } from "./organization-fields";

const BLANK = { organizationName: "", slug: "", country: "DK", currency: "DKK", name: "", email: "", password: "" };

export function FirstRunForm({ token }: { token: string }): ReactNode {
  const api = useApi();
  const form = useSchemaForm(firstRunInput, { ...BLANK, token });
  const { control } = form;

  async function save(input: FirstRunInput) {
    const { slug } = await api.organization.completeFirstRun.mutate(input);
    await enter({ email: input.email, password: input.password }, dashboardPath(slug));
  }

  return (
    <Form form={form} save={save} verb="Create organization" look="wide">
      <OrganizationFields control={control} nameLabel="Organization" />
      <hr className="my-6" />
      <TextField control={control} name="name" label="Your name" autoComplete="name" />
      <TextField control={control} name="email" label="Email" type="email" autoComplete="username" />
      <TextField control={control} name="password" {...NEW_PASSWORD} />
    </Form>
  );
}
