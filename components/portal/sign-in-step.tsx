"use client";

import type { ReactNode } from "react";
import { CodeForm } from "@/components/auth/code-form";
import { GatewayButtons } from "@/components/auth/gateway-button";
import { Notice } from "@/components/ui/notice";
import type { PortalAccess } from "@/server/sign-in/offers";
import { useHere } from "./here";

export function SignInStep({ access, portalId }: { access: PortalAccess; portalId: string }): ReactNode {
  const { emailedCode, gateways, asksCpr } = access;
  const next = useHere();
  if (!emailedCode && gateways.length === 0) {
    return (
      <Notice tone="warning">
        Signing in is not set up here yet, so nothing can be booked online. Please get in touch instead.
      </Notice>
    );
  }
  return (
    <div className="max-w-sm space-y-4">
      <p className="text-muted">
        The time is held for you once you have signed in. {asksCpr && "You will be asked for your CPR number."}
      </p>
      {emailedCode && <CodeForm audience="CUSTOMER" portalId={portalId} next={next} />}
      <GatewayButtons variant="primary" gateways={gateways} attempt={{ audience: "CUSTOMER", portalId, next }} />
    </div>
  );
}
