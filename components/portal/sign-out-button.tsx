"use client";

import type { ReactNode } from "react";
import { useSignOut } from "@/components/auth/sign-out";
import { ActionButton, Toasts } from "@/components/ui/action-button";
import type { ButtonProps } from "@/components/ui/button";
import { useWords } from "@/components/ui/locale";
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
        {useWords().signIn.signOut}
      </ActionButton>
      <Toasts />
    </>
  );
}
