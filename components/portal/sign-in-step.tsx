"use client";

import { useSearchParams } from "next/navigation";
import type { ReactNode } from "react";
import { useRememberOrganization } from "@/components/account/remember-organization";
import { CodeForm } from "@/components/auth/code-form";
import { GatewayButtons } from "@/components/auth/gateway-button";
import { useHydrated } from "@/components/ui/browser";
import { ButtonLink } from "@/components/ui/button";
import { useWords } from "@/components/ui/locale";
import { Notice } from "@/components/ui/notice";
import { Or } from "@/components/ui/or";
import { useFramed, useHostUrl } from "./frame";
import { LEAVE_PARAM, useHere } from "./here";
import { useRememberHost, withHost } from "./host-page";
import { usePortal } from "./portal-context";

/** Cookies are blocked in a frame, and belong to the installation's own host, so a sign-in takes the whole window there. */
function LeaveToSignIn(): ReactNode {
  const { storefront, access } = usePortal();
  const { signIn, methods } = useWords();
  const [search, hostUrl] = [useSearchParams(), useHostUrl()];
  const ways = [...(access.emailedCode ? [{ id: "", method: "EMAIL" } as const] : []), ...access.gateways];
  return ways.map(({ id, method }, index) => (
    <ButtonLink
      key={id}
      href={withHost(`${storefront.url}?${search}${id && `&${LEAVE_PARAM}=${id}`}`, hostUrl)}
      target="_top"
      variant={index === 0 ? "primary" : "secondary"}
      size="large"
      className="w-full"
    >
      {signIn.with(methods[method])}
    </ButtonLink>
  ));
}

function SignInHere(): ReactNode {
  const {
    storefront: { portalId, organizationSlug },
    access: { emailedCode, gateways, required },
  } = usePortal();
  const next = useHere();
  const startId = useSearchParams().get(LEAVE_PARAM);
  useRememberOrganization(organizationSlug, gateways);
  useRememberHost();
  return (
    <>
      {emailedCode && <CodeForm audience="CUSTOMER" portalId={portalId} next={next} />}
      {emailedCode && gateways.length > 0 && <Or />}
      <GatewayButtons
        variant={required ? "primary" : "secondary"}
        gateways={gateways}
        startId={startId}
        attempt={{ audience: "CUSTOMER", portalId, next }}
      />
    </>
  );
}

export function SignInStep({ lead }: { lead: string }): ReactNode {
  const { storefront, access } = usePortal();
  const { signIn } = useWords();
  const [framed, hydrated] = [useFramed(), useHydrated()];
  const isAway = framed || (hydrated && location.origin !== new URL(storefront.url).origin);
  if (!access.emailedCode && access.gateways.length === 0) return <Notice tone="warning">{signIn.notSetUp}</Notice>;
  return (
    <div className="max-w-sm space-y-4">
      {access.isNoPartner && <Notice tone="warning">{signIn.noPartner}</Notice>}
      <p className="text-muted">
        {lead} {access.asksCpr && signIn.cpr}
      </p>
      {isAway ? <LeaveToSignIn /> : <SignInHere />}
    </div>
  );
}
