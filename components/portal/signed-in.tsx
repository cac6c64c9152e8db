"use client";

import { ShieldCheck } from "lucide-react";
import Link from "next/link";
import { useParams } from "next/navigation";
import type { ReactNode } from "react";
import { CodeForm } from "@/components/auth/code-form";
import { GatewayButtons } from "@/components/auth/gateway-button";
import { useSignOut } from "@/components/auth/sign-out";
import { ActionButton } from "@/components/ui/action-button";
import type { ButtonProps } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { METHOD_NAMES } from "@/lib/sign-in";
import type { PortalAccess } from "@/server/sign-in/offers";
import { useHere } from "./here";
import { typedDetails } from "./typed-details";

export function SignOutButton(props: ButtonProps): ReactNode {
  const signOut = useSignOut("CUSTOMER");
  function leave() {
    typedDetails.forget();
    return signOut();
  }
  return (
    <ActionButton run={leave} {...props}>
      Sign out
    </ActionButton>
  );
}

/** Who is signed in, or that a sign-in lies ahead. */
export function AccessLine({ access: { visitor, required } }: { access: PortalAccess }): ReactNode {
  const { organization } = useParams<{ organization: string }>();
  if (!visitor && !required) return null;
  return (
    <div className="flex gap-2.5">
      <ShieldCheck className="mt-0.5 size-4 shrink-0 text-muted" />
      <div className="min-w-0">
        {visitor && <p className="font-medium">{visitor.name || visitor.email}</p>}
        <p className="text-muted">
          {visitor
            ? `Signed in with ${METHOD_NAMES[visitor.method]}`
            : required && `You sign in with ${METHOD_NAMES[required]} to book.`}
        </p>
        <p className="flex items-center gap-2 text-[0.8125rem]">
          <Link href={`/account?at=${organization}`} prefetch={false} className="py-1 link">
            Your bookings
          </Link>
          {visitor && <SignOutButton variant="quiet" size="small" />}
        </p>
      </div>
    </div>
  );
}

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
