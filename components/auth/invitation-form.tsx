"use client";

import type { ReactNode } from "react";
import { useApi } from "@/components/api";
import { Labelled } from "@/components/ui/field";
import { TextField } from "@/components/ui/fields";
import { Form, useSchemaForm } from "@/components/ui/form";
import { TextInput } from "@/components/ui/inputs";
import { dashboardPath } from "@/lib/paths";
import { acceptInvitationInput, type AcceptInvitationInput } from "@/lib/schemas/organizations";
import type { OpenInvitation } from "@/server/organizations/accept-invitation";
import { enter } from "./enter";
import { NEW_PASSWORD } from "./new-password";

export function InvitationForm({ token, email, hasLogin }: OpenInvitation & { token: string }): ReactNode {
  const api = useApi();
  const form = useSchemaForm(acceptInvitationInput, { token, name: hasLogin ? undefined : "", password: "" });
  const { control } = form;

  async function save(input: AcceptInvitationInput) {
    const { slug } = await api.organization.acceptInvitation.mutate(input);
    await enter({ email, password: input.password }, dashboardPath(slug));
  }

  return (
    <Form form={form} save={save} verb="Accept invitation" look="wide">
      <Labelled label="Email">
        {(wiring) => (
          <TextInput {...wiring} readOnly autoComplete="username" value={email} onChange={() => undefined} />
        )}
      </Labelled>
      {!hasLogin && <TextField control={control} name="name" label="Your name" autoComplete="name" />}
      <TextField
        control={control}
        name="password"
        {...NEW_PASSWORD}
        {...(hasLogin && { autoComplete: "current-password", hint: "The one that you already sign in with." })}
      />
    </Form>
  );
}
