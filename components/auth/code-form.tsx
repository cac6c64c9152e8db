"use client";

import { useState, type ReactNode } from "react";
import { useApi } from "@/components/api";
import { Button } from "@/components/ui/button";
import { TextField } from "@/components/ui/fields";
import { Form, useSchemaForm } from "@/components/ui/form";
import { LIMITS } from "@/lib/limits";
import { byEmail, typedCode } from "@/lib/schemas/sign-in";
import type { Audience } from "@/lib/sign-in";
import { enter } from "./enter";

interface Props {
  audience: Audience;
  portalId?: string;
  next: string;
}

function TypeCode({ email, audience, next }: Props & { email: string }): ReactNode {
  const form = useSchemaForm(typedCode, { code: "" });
  const sent =
    audience === "STAFF" ? `If ${email} has a login, a code is on its way there.` : `We have sent it to ${email}.`;
  return (
    <Form form={form} save={({ code }) => enter({ email, code, audience }, next)} verb="Sign in" look="wide">
      <TextField
        control={form.control}
        name="code"
        label="Code"
        hint={`${sent} It works for ${LIMITS.signInCode.minutes} minutes.`}
        inputMode="numeric"
        autoComplete="one-time-code"
        autoFocus
      />
    </Form>
  );
}

/** An address, and then the code that was mailed to it. */
export function CodeForm(props: Props): ReactNode {
  const { requestCode } = useApi().signIn;
  const [sentTo, setSentTo] = useState<string>();
  const form = useSchemaForm(byEmail, { email: "" });

  async function send({ email }: { email: string }) {
    await requestCode.mutate({ email, audience: props.audience, portalId: props.portalId });
    setSentTo(email);
  }

  return sentTo ? (
    <div className="space-y-2">
      <TypeCode {...props} email={sentTo} />
      <Button variant="quiet" className="w-full" onClick={() => setSentTo(undefined)}>
        Ask for a new code
      </Button>
    </div>
  ) : (
    <Form form={form} save={send} verb="Email me a code" look="wide">
      <TextField control={form.control} name="email" label="Email" type="email" autoComplete="email" />
    </Form>
  );
}
