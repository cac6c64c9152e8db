"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useQueries } from "@/components/api";
import { Notice } from "@/components/ui/notice";
import { METHOD_NAMES, type AuthenticationType } from "@/lib/sign-in";

/** For a portal that requires a sign-in which nobody can use yet. */
export function SignInWarning({ type }: { type: AuthenticationType }): ReactNode {
  const { data: working } = useQuery(useQueries().signInProviders.working.queryOptions());
  if (type === "NONE" || !working || working.includes(type)) return null;
  const who = type === "MITID" || type === "AZURE_AD" ? "an owner, under Settings" : "whoever runs Tidsrum";
  return (
    <Notice tone="warning">
      Nobody can book here until signing in with {METHOD_NAMES[type]} has been set up by {who}.
    </Notice>
  );
}
