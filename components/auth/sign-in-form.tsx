"use client";

import type { ReactNode } from "react";
import { TextField } from "@/components/ui/fields";
import { Form, useSchemaForm } from "@/components/ui/form";
import { signInInput } from "@/lib/schemas/organizations";
import { enter } from "./enter";

export function SignInForm({ next }: { next: string }): ReactNode {
  const form = useSchemaForm(signInInput, { email: "", password: "" });
  const { control } = form;
  return (
    <Form form={form} save={(credentials) => enter(credentials, next)} verb="Sign in" look="wide">
      <TextField control={control} name="email" label="Email" type="email" autoComplete="username" />
      <TextField control={control} name="password" label="Password" type="password" autoComplete="current-password" />
    </Form>
  );
}
