"use client";

import { skipToken, useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useQueries } from "@/components/api";
import { SelectField } from "@/components/ui/fields";
import { optionsOf } from "@/components/ui/inputs";
import { LIMITS } from "@/lib/limits";
import { useDashboard } from "../context";
import type { PortalSectionProps } from "./portal-draft";

/** Nothing until there is a mapping to choose. */
export function CrmField({ control }: PortalSectionProps): ReactNode {
  const asked = useDashboard().can("crm:read") ? { limit: LIMITS.crm.count } : skipToken;
  const { items = [] } = useQuery(useQueries().crmMappings.list.queryOptions(asked)).data ?? {};
  return (
    items.length > 0 && (
      <SelectField
        control={control}
        name="crmMappingId"
        label="Send bookings to the CRM"
        none="No"
        options={optionsOf(items)}
      />
    )
  );
}
