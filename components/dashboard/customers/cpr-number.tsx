"use client";

import { useQuery } from "@tanstack/react-query";
import { Eye } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useApi, useQueries } from "@/components/api";
import { ActionButton } from "@/components/ui/action-button";
import { Aside } from "@/components/ui/table";
import { useDashboard } from "../context";

export function CprNumber({ id }: { id: string }): ReactNode {
  const { revealCpr } = useApi().customers;
  const { data: masked } = useQuery(useQueries().customers.maskedCpr.queryOptions({ id }));
  const mayReveal = useDashboard().can("cpr:reveal");
  const [revealed, setRevealed] = useState<string>();
  if (!masked) return null;
  return (
    <div className="flex items-center gap-3 rounded-box bg-wash p-3">
      <p aria-live="polite" className="flex-1 font-medium tabular-nums">
        CPR {revealed ?? masked}
        <Aside>
          From MitID. {mayReveal ? "Each reveal is written to the audit log." : "Only owners and admins can reveal it."}
        </Aside>
      </p>
      {mayReveal && !revealed && (
        <ActionButton size="small" icon={Eye} run={() => revealCpr.mutate({ id }).then(setRevealed)}>
          Reveal
        </ActionButton>
      )}
    </div>
  );
}
