"use client";

import Link from "next/link";
import { useState, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { TextField } from "@/components/ui/fields";
import { Form, useSchemaForm } from "@/components/ui/form";
import { Or } from "@/components/ui/or";
import { signInInput } from "@/lib/schemas/sign-in";
import type { SignInOffer } from "@/server/sign-in/offers";
import { CodeForm } from "./code-form";
import { enter } from "./enter";
import { GatewayButtons } from "./gateway-button";

function PasswordForm({ next }: { next: string }): ReactNode {
  const form = useSchemaForm(signInInput, { email: "", password: "" });
  const { control } = form;
  return (
    <Form form={form} save={(credentials) => enter(credentials, next)} verb="Sign in" look="wide">
      <TextField control={control} name="email" label="Email" type="email" autoComplete="username" />
      <TextField control={control} name="password" label="Password" type="password" autoComplete="current-password" />
      <Link href="/reset" className="inline-block py-0.5 text-[0.8125rem] link">
        I have forgotten it
      </Link>
    </Form>
  );
}

export function SignInForm({ next, offer }: { next: string; offer: SignInOffer }): ReactNode {
  const [byCode, setByCode] = useState(false);
  return (
    <div className="space-y-4">
      {byCode ? <CodeForm audience="STAFF" next={next} /> : <PasswordForm next={next} />}
      {(offer.emailedCode || offer.gateways.length > 0) && <Or />}
      <div className="space-y-2 empty:hidden">
        <GatewayButtons gateways={offer.gateways} attempt={{ audience: "STAFF", next }} />
        {offer.emailedCode && (
          <Button size="large" className="w-full" onClick={() => setByCode(!byCode)}>
            {byCode ? "Use a password" : "Use an emailed code"}
          </Button>
        )}
      </div>
    </div>
  );
}
