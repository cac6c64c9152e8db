"use client";

import type { ReactNode } from "react";
import { useDashboard } from "@/components/dashboard/context";
import { ApiKeys } from "./api-keys";
import { Webhooks } from "./webhooks";

export function DevelopersPage(): ReactNode {
  return (
    <>
      <ApiKeys />
      {useDashboard().can("webhooks:read") && <Webhooks />}
    </>
  );
}
