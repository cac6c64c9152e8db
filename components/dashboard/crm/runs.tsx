"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Database } from "lucide-react";
import { parseAsStringLiteral, useQueryState } from "nuqs";
import type { ReactNode } from "react";
import { useApi, useQueries } from "@/components/api";
import { ActionButton } from "@/components/ui/action-button";
import { Select } from "@/components/ui/inputs";
import { useListState } from "@/components/ui/list-state";
import { Badge, type Tone } from "@/components/ui/notice";
import { Empty } from "@/components/ui/states";
import { Aside, Table } from "@/components/ui/table";
import type { Run } from "@/lib/schemas/crm";
import { formatInstant } from "@/lib/time/format";
import { sentenceCase } from "@/lib/words";
import { useOpenBooking } from "../bookings/open-booking";
import { useHomeZone } from "../context";

const STATUSES: Record<Run["status"], [label: string, tone: Tone]> = {
  PENDING: ["Waiting", "warning"],
  SUCCEEDED: ["Done", "good"],
  FAILED: ["Failed", "bad"],
};
const STATUS_OPTIONS = Object.entries(STATUSES).map(([value, [label]]) => ({ value, label }));
const REFRESH_MS = 5000;

function Outcome({ id, status, error, ids, attempts }: Run): ReactNode {
  const { retry } = useApi().crmRuns;
  const [label, tone] = STATUSES[status];
  return (
    <>
      <Badge tone={tone}>{label}</Badge>
      <Aside>
        {error ??
          Object.entries(ids)
            .flatMap(([part, all]) => (all.length > 0 ? `${part} ${all.join(", ")}` : []))
            .join(" · ")}
      </Aside>
      {status !== "SUCCEEDED" && attempts > 0 && (
        <ActionButton size="small" className="relative mt-1" run={() => retry.mutate({ id })} done="It is tried again">
          Retry
        </ActionButton>
      )}
    </>
  );
}

export function Runs(): ReactNode {
  const [list, timeZone, [, openBooking]] = [useListState(["createdAt"], "desc"), useHomeZone(), useOpenBooking()];
  const [status, setStatus] = useQueryState("status", parseAsStringLiteral(["PENDING", "SUCCEEDED", "FAILED"]));
  const options = { placeholderData: keepPreviousData, refetchInterval: REFRESH_MS };
  const query = useQuery(
    useQueries().crmRuns.list.queryOptions({ ...list.input, status: status ? [status] : undefined }, options),
  );
  return (
    <Table
      {...{ list, query }}
      open={({ bookingId }) => (bookingId ? () => openBooking(bookingId) : null)}
      searchLabel="Search by reference or pattern"
      filters={
        <Select
          aria-label="Status"
          className="w-40"
          none="Any status"
          options={STATUS_OPTIONS}
          value={status}
          onChange={(value) => void setStatus(value as typeof status).then(() => list.change({}))}
        />
      }
      columns={[
        {
          title: "For",
          cell: ({ bookingReference, patternName, operation }) => (
            <>
              {bookingReference ?? "A direct run"}
              <Aside>
                {sentenceCase(operation)} · {patternName}
              </Aside>
            </>
          ),
        },
        {
          title: "When",
          sort: "createdAt",
          minor: true,
          cell: ({ createdAt }) => formatInstant(createdAt, timeZone, { width: "short", year: false }),
        },
        { title: "Outcome", cell: (run) => <Outcome {...run} /> },
      ]}
      empty={
        <Empty
          icon={Database}
          title="No runs here"
          lead="One is made when a booking is confirmed on a portal that has a mapping."
        />
      }
    />
  );
}
