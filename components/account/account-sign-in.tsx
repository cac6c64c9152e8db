"use client";

import type { ReactNode } from "react";
import { CodeForm } from "@/components/auth/code-form";
import { GatewayButtons } from "@/components/auth/gateway-button";
import { useHere } from "@/components/portal/here";
import { Card } from "@/components/ui/card";
import { useWords } from "@/components/ui/locale";
import { Notice } from "@/components/ui/notice";
import { Or } from "@/components/ui/or";
import type { SignInOffer } from "@/server/sign-in/offers";

export function AccountSignIn({ offer: { emailedCode, gateways } }: { offer: SignInOffer }): ReactNode {
  const next = useHere();
  const { signIn } = useWords();
  return (
    <Card className="m-4 max-w-md space-y-4 p-6 sm:mx-auto sm:p-8">
      <h1 className="text-xl font-semibold tracking-tight">{signIn.toAccount}</h1>
      {emailedCode && <CodeForm audience="CUSTOMER" next={next} />}
      {emailedCode && gateways.length > 0 && <Or />}
      <GatewayButtons gateways={gateways} attempt={{ audience: "CUSTOMER", next }} />
      {!emailedCode && gateways.length === 0 && <Notice>{signIn.noWayIn}</Notice>}
    </Card>
  );
}
