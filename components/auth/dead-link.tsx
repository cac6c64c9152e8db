"use client";

import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { LonePage } from "@/components/ui/lone-page";
import { ERROR_CODES } from "@/lib/error-codes";

export function DeadLink(): ReactNode {
  return (
    <LonePage title="This link no longer works" lead={ERROR_CODES.LINK_NOT_FOUND.message}>
      <ButtonLink href="/sign-in" size="large" className="w-full">
        Sign in
      </ButtonLink>
    </LonePage>
  );
}
