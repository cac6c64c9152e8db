"use client";

import type { ReactNode } from "react";
import { useApi } from "@/components/api";
import { Section } from "@/components/ui/card";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { ROLE_WORDS } from "@/lib/roles";
import { useDashboard } from "../context";
import { useReachWords } from "./grant-fields";

export function LeaveButton(): ReactNode {
  const { leave } = useApi().members;
  const { name } = useDashboard().organization;
  return (
    <ConfirmButton
      question={`Leave ${name}?`}
      consequence="You lose access at once, and need a new invitation to come back."
      verb="Leave"
      run={() => leave.mutate()}
    >
      Leave organization
    </ConfirmButton>
  );
}

export function OwnRole(): ReactNode {
  const { access, organization } = useDashboard();
  const { label, hint } = ROLE_WORDS[access.role];
  return (
    <Section title={`Your role in ${organization.name}`} actions={<LeaveButton />}>
      <p>
        <span className="block font-medium">
          {label} · {useReachWords()(access)}
        </span>
        <span className="text-muted">{hint}</span>
      </p>
    </Section>
  );
}
