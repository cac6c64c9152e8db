"use client";

import { useState, type ReactNode } from "react";
import type { Control, FieldValues } from "react-hook-form";
import { useApi } from "@/components/api";
import { Button } from "@/components/ui/button";
import { TextField } from "@/components/ui/fields";
import { Form, useSchemaForm } from "@/components/ui/form";
import { useLocale, useWords } from "@/components/ui/locale";
import { LIMITS } from "@/lib/limits";
import { byEmail, typedCode } from "@/lib/schemas/sign-in";
import type { Audience } from "@/lib/sign-in";
import { enter } from "./enter";

interface Props {
  audience: Audience;
  portalId?: string;
  next: string;
}

export function CodeField<Values extends { code?: string }>({
  control,
  sent,
}: {
  control: Control<Values, unknown, FieldValues>;
  sent: string;
}): ReactNode {
  const { signIn } = useWords();
  return (
    <TextField
      control={control as unknown as Control<{ code?: string }>}
      name="code"
      label={signIn.code}
      hint={`${sent} ${signIn.worksFor(LIMITS.signInCode.minutes)}`}
      inputMode="numeric"
      autoComplete="one-time-code"
      autoFocus
    />
  );
}

function TypeCode({ email, audience, next }: Props & { email: string }): ReactNode {
  const { signIn } = useWords();
  const form = useSchemaForm(typedCode, { code: "" });
  const sent = audience === "STAFF" ? `If ${email} has a login, a code is on its way there.` : signIn.sentTo(email);
  return (
    <Form form={form} save={({ code }) => enter({ email, code, audience }, next)} verb={signIn.verb} look="wide">
      <CodeField control={form.control} sent={sent} />
    </Form>
  );
}

/** An address, and then the code that was mailed to it. */
export function CodeForm(props: Props): ReactNode {
  const { requestCode } = useApi().signIn;
  const { words, language } = useLocale();
  const [sentTo, setSentTo] = useState<string>();
  const form = useSchemaForm(byEmail, { email: "" });

  async function send({ email }: { email: string }) {
    await requestCode.mutate({ email, audience: props.audience, portalId: props.portalId, language });
    setSentTo(email);
  }

  return sentTo ? (
    <div className="space-y-2">
      <TypeCode {...props} email={sentTo} />
      <Button variant="quiet" className="w-full" onClick={() => setSentTo(undefined)}>
        {words.signIn.newCode}
      </Button>
    </div>
  ) : (
    <Form form={form} save={send} verb={words.signIn.sendCode} look="wide">
      <TextField control={form.control} name="email" label={words.details.email} type="email" autoComplete="email" />
    </Form>
  );
}
