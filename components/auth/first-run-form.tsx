"use client";

import type { ReactNode } from "react";
import { useApi } from "@/components/api";
import { FieldRow } from "@/components/ui/field";
import { CountryField, CurrencyField, TextField } from "@/components/ui/fields";
import { Form, useSchemaForm } from "@/components/ui/form";
import { SlugField } from "@/components/ui/slug-field";
import { COUNTRIES } from "@/lib/countries";
import { dashboardPath } from "@/lib/paths";
import { firstRunInput, type FirstRunInput } from "@/lib/schemas/organizations";
import { enter } from "./enter";
import { NEW_PASSWORD } from "./new-password";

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
      <TextField control={control} name="organizationName" label="Organization" autoComplete="organization" />
      <SlugField
        control={control}
        name="slug"
        from="organizationName"
        hint={(slug) => `Your portals will be under /book/${slug}`}
      />
      <FieldRow>
        <CountryField control={control} name="country" label="Country" codes={COUNTRIES} />
        <CurrencyField control={control} name="currency" label="Currency" />
      </FieldRow>
      <hr className="my-6" />
      <TextField control={control} name="name" label="Your name" autoComplete="name" />
      <TextField control={control} name="email" label="Email" type="email" autoComplete="username" />
      <TextField control={control} name="password" {...NEW_PASSWORD} />
    </Form>
  );
}
