"use client";

import { type ReactNode, useState } from "react";
import { useApi } from "@/components/api";
import { ActionButton } from "@/components/ui/action-button";
import { Section } from "@/components/ui/card";
import type { Export } from "@/lib/schemas/transfers";
import { IMPORT_NEEDS } from "@/lib/transfers";
import { useDashboard } from "../context";
import { ExportResult } from "./export-result";
import { ImportFlow } from "./import-page";
import { NotInFile } from "./not-in-file";

export function OrganizationTransfer(): ReactNode {
  const api = useApi();
  const { can } = useDashboard();
  const [started, setStarted] = useState<Export>();
  return (
    <>
      <Section title="Export" lead="Locations, team, services, schedules, customers and bookings in one file.">
        <NotInFile />
        {started ? (
          <ExportResult started={started} />
        ) : (
          <ActionButton className="self-start" run={() => api.organizationExports.create.mutate({}).then(setStarted)}>
            Export the organization
          </ActionButton>
        )}
      </Section>
      {IMPORT_NEEDS.ORGANIZATION.every(can) && <ImportFlow type="ORGANIZATION" />}
    </>
  );
}
