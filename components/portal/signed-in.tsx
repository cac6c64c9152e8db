"use client";

import { ShieldCheck } from "lucide-react";
import type { ReactNode } from "react";
import { useSignOut } from "@/components/auth/sign-out";
import { ActionButton, Toasts } from "@/components/ui/action-button";
import type { ButtonProps } from "@/components/ui/button";
import { METHOD_NAMES } from "@/lib/sign-in";
import type { PortalAccess } from "@/server/sign-in/offers";
import { AccountLink } from "./account-link";
import { typedDetails } from "./typed-details";

export function SignOutButton(props: ButtonProps): ReactNode {
  const signOut = useSignOut("CUSTOMER");
  function leave() {
    typedDetails.forget();
    return signOut();
  }
  return (
    <>
      <ActionButton run={leave} {...props}>
        Sign out
      </ActionButton>
      <Toasts />
    </>
  );
}

/** Who is signed in, or that a sign-in lies ahead. */
export function AccessLine({ access: { visitor, required } }: { access: PortalAccess }): ReactNode {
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
        <div className="flex items-center gap-2 text-[0.8125rem]">
          <AccountLink />
          {visitor && <SignOutButton variant="quiet" size="small" />}
        </div>
      </div>
    </div>
  );
}
