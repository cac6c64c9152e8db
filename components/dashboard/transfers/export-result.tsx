"use client";

import { useQuery } from "@tanstack/react-query";
import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { useQueries } from "@/components/api";
import { ButtonLink } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { Loaded } from "@/components/ui/states";
import { LIMITS } from "@/lib/limits";
import type { Export } from "@/lib/schemas/transfers";
import { isFinished } from "@/lib/transfers";
import { useDashboard } from "../context";
import { Progress, UNTIL_FINISHED } from "./progress";
import { amountOf } from "./words";

const SOURCES = {
  CUSTOMERS: ["customerExports", "customers"],
  BOOKINGS: ["bookingExports", "bookings"],
  ORGANIZATION: ["organizationExports", "settings"],
} as const;

export function ExportResult({ started: { id, type } }: { started: Export }): ReactNode {
  const [router, page] = SOURCES[type];
  const href = useDashboard().pathTo(`${page}/exports/${id}`);
  const query = useQuery(useQueries()[router].get.queryOptions({ id }, UNTIL_FINISHED));
  return (
    <Loaded query={query} rows={1}>
      {(run) => {
        if (!isFinished(run)) return <Progress label="Preparing the file" of={run} />;
        if (run.error) return <Notice tone="bad">{run.error.message}</Notice>;
        return (
          <>
            <Notice tone="good">
              {run.fileName} is ready, with {amountOf(run, run.progress.done)}. Our copy is deleted after{" "}
              {LIMITS.transferFiles.hours} hours.
            </Notice>
            <ButtonLink
              autoFocus
              variant="primary"
              icon={Download}
              download={run.fileName}
              href={href}
              className="self-end"
            >
              Download
            </ButtonLink>
          </>
        );
      }}
    </Loaded>
  );
}
