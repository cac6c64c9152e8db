"use client";

import { useSearchParams } from "next/navigation";
import { type ReactNode, useState } from "react";
import { CodeForm } from "@/components/auth/code-form";
import { GatewayButtons } from "@/components/auth/gateway-button";
import { useHere } from "@/components/portal/here";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Labelled } from "@/components/ui/field";
import { TextInput } from "@/components/ui/inputs";
import { useLocale, useWords } from "@/components/ui/locale";
import { Notice } from "@/components/ui/notice";
import { Or } from "@/components/ui/or";
import { ACCOUNT_WORDS } from "@/lib/i18n/account";
import { LANGUAGE_PARAM } from "@/lib/i18n/languages";
import type { AccountSignInOffer } from "@/server/accounts/sign-in-offer";
import { useRememberOrganization } from "./remember-organization";

/** An organization's own providers are offered once it has been named. */
function FindOrganization({ isFound }: { isFound: boolean }): ReactNode {
  const { language } = useLocale();
  const words = ACCOUNT_WORDS[language];
  const search = useSearchParams();
  const notFound = search.has("find") && !isFound ? search.get("at") : null;
  const [typed, setTyped] = useState(notFound ?? "");
  return (
    <details open={!isFound} className="border-t pt-4">
      <summary className="cursor-pointer py-1 font-medium">{words.ownWay}</summary>
      <form method="get" className="space-y-3 pt-1">
        <p className="text-muted">{words.ownWayLead}</p>
        <input type="hidden" name={LANGUAGE_PARAM} value={language} />
        <Labelled label={words.business} problem={notFound === null ? undefined : words.noneFound}>
          {(wiring) => (
            <TextInput {...wiring} name="at" required autoComplete="off" value={typed} onChange={setTyped} />
          )}
        </Labelled>
        <Button type="submit" name="find" size="large" className="w-full">
          {words.show}
        </Button>
      </form>
    </details>
  );
}

export function AccountSignIn({ offer }: { offer: AccountSignInOffer }): ReactNode {
  const { emailedCode, gateways, organizationSlug, hasOthers } = offer;
  const next = useHere();
  const { signIn } = useWords();
  const organizationName = gateways.find((gateway) => gateway.organizationName)?.organizationName;
  useRememberOrganization(organizationSlug, gateways);
  return (
    <Card className="m-4 max-w-md space-y-4 p-6 sm:mx-auto sm:p-8">
      <header>
        {organizationName && <p className="font-medium text-muted">{organizationName}</p>}
        <h1 className="text-xl font-semibold tracking-tight">{signIn.toAccount}</h1>
      </header>
      {emailedCode && <CodeForm audience="CUSTOMER" next={next} />}
      {emailedCode && gateways.length > 0 && <Or />}
      <GatewayButtons gateways={gateways} attempt={{ audience: "CUSTOMER", next }} />
      {!emailedCode && gateways.length === 0 && !hasOthers && <Notice>{signIn.noWayIn}</Notice>}
      {hasOthers && <FindOrganization isFound={Boolean(organizationName)} />}
    </Card>
  );
}
