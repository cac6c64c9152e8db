"use client";

import { useState, type ReactNode } from "react";
import { useApi } from "@/components/api";
import { OrganizationFields } from "@/components/auth/organization-fields";
import { TextField } from "@/components/ui/fields";
import { Form, useSchemaForm } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";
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
      <OrganizationFields control={control} nameLabel="Name" />
    </Form>
  );
}
