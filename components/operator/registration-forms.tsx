"use client";

import { useState, type ReactNode } from "react";
import { useApi } from "@/components/api";
import { FieldRow } from "@/components/ui/field";
import { CountryField, CurrencyField, TextField } from "@/components/ui/fields";
import { Form, useSchemaForm } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";
import { SlugField } from "@/components/ui/slug-field";
import { COUNTRIES } from "@/lib/countries";
import { registrationInput } from "@/lib/schemas/operator";
import { byEmail } from "@/lib/schemas/sign-in";

export function RequestRegistrationForm(): ReactNode {
  const { request } = useApi().registration;
  const [address, setAddress] = useState<string>();
  const form = useSchemaForm(byEmail, { email: "" });
  const save = ({ email }: { email: string }) => request.mutate({ email }).then(() => setAddress(email));
  return address ? (
    <Notice tone="good">A link is on its way to {address}. Open it to go on.</Notice>
  ) : (
    <Form form={form} save={save} verb="Email me a link" look="wide">
      <TextField control={form.control} name="email" label="Your email" type="email" autoComplete="email" />
    </Form>
  );
}

export function RegistrationForm({ token }: { token: string }): ReactNode {
  const { complete } = useApi().registration;
  const form = useSchemaForm(registrationInput, {
    token,
    organizationName: "",
    slug: "",
    country: "DK",
    currency: "DKK",
  });
  const { control } = form;
  return (
    <Form
      form={form}
      save={async (input) => location.replace((await complete.mutate(input)).inviteUrl)}
      verb="Create organization"
      look="wide"
    >
      <TextField control={control} name="organizationName" label="Name" autoComplete="organization" />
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
    </Form>
  );
}
