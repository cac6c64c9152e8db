"use client";

import { useState, type ReactNode } from "react";
import { useApi } from "@/components/api";
import { TextField } from "@/components/ui/fields";
import { Form, useSchemaForm } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";
import { byEmail, resetPasswordInput } from "@/lib/schemas/sign-in";
import { enter } from "./enter";
import { NEW_PASSWORD } from "./new-password";

export function RequestResetForm(): ReactNode {
  const { requestReset } = useApi().signIn;
  const [sentTo, setSentTo] = useState<string>();
  const form = useSchemaForm(byEmail, { email: "" });
  if (sentTo) return <Notice tone="good">If {sentTo} has a login, a link is on its way there.</Notice>;
  return (
    <Form
      form={form}
      save={(input) => requestReset.mutate(input).then(() => setSentTo(input.email))}
      verb="Email me a link"
      look="wide"
    >
      <TextField control={form.control} name="email" label="Email" type="email" autoComplete="username" />
    </Form>
  );
}

export function NewPasswordForm({ token, email }: { token: string; email: string }): ReactNode {
  const { resetPassword } = useApi().signIn;
  const form = useSchemaForm(resetPasswordInput, { token, password: "" });

  async function save({ password }: { password: string }) {
    await resetPassword.mutate({ token, password });
    await enter({ email, password }, "/");
  }

  return (
    <Form form={form} save={save} verb="Save and sign in" look="wide">
      <input type="hidden" autoComplete="username" value={email} />
      <TextField control={form.control} name="password" {...NEW_PASSWORD} />
    </Form>
  );
}
