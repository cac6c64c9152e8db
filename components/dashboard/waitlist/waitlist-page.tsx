"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Hourglass, Plus } from "lucide-react";
import { parseAsString, parseAsStringLiteral, useQueryStates } from "nuqs";
import { useState, type ReactNode } from "react";
import { useQueries } from "@/components/api";
import { useDashboard } from "@/components/dashboard/context";
import { Button } from "@/components/ui/button";
import { optionsOf, Select } from "@/components/ui/inputs";
import { useListState } from "@/components/ui/list-state";
import { Page } from "@/components/ui/page";
import { Empty } from "@/components/ui/states";
import { Aside, Table } from "@/components/ui/table";
import { SpanText } from "@/components/ui/when";
import { Segments } from "@/components/ui/tabs";
import type { WaitlistStatus } from "@/lib/schemas/waitlist";
import { formatInstant } from "@/lib/time/format";
import { AddEntryDialog } from "./add-entry-dialog";
import { EntryPanel } from "./entry-panel";
import { EntryBadge, wishedTime, wishedVisit } from "./entry-words";

const VIEWS = [
  { value: "open", label: "In line" },
  { value: "over", label: "Over" },
] as const;

const STATUSES: Record<"open" | "over", WaitlistStatus[]> = {
  open: ["WAITING", "OFFERED"],
  over: ["BOOKED", "LAPSED"],
};

const REFRESH_MS = 10_000;

export function WaitlistPage(): ReactNode {
  const { services } = useDashboard();
  const [{ view, service, entry: openId }, setParams] = useQueryStates({
    view: parseAsStringLiteral(["open", "over"]).withDefault("open"),
    service: parseAsString,
    entry: parseAsString,
  });
  const [adding, setAdding] = useState(false);
  const list = useListState(["createdAt", "startsAt"], view === "open" ? "asc" : "desc");
  const input = { ...list.input, status: STATUSES[view], serviceId: service ? [service] : undefined };
  const options = { placeholderData: keepPreviousData, refetchInterval: REFRESH_MS };
  const query = useQuery(useQueries().waitlistEntries.list.queryOptions(input, options));

  function filter(changes: Parameters<typeof setParams>[0]) {
    void setParams(changes);
    list.change({});
  }

  return (
    <Page
      title="Waitlist"
      lead="A time that becomes free is held for the first in line whom it fits."
      actions={
        services.length > 0 && (
          <Button variant="primary" icon={Plus} onClick={() => setAdding(true)}>
            Add to the waitlist
          </Button>
        )
      }
    >
      <Table
        list={list}
        query={query}
        searchLabel="Search by name, email or phone"
        open={({ id }) =>
          () =>
            void setParams({ entry: id })
          }
        filters={
          <>
            <Segments label="Show" options={VIEWS} value={view} onChange={(view) => filter({ view })} />
            <Select
              aria-label="Service"
              className="min-w-32 flex-1 sm:max-w-56"
              none="Any service"
              options={optionsOf(services)}
              value={service}
              onChange={(service) => filter({ service })}
            />
          </>
        }
        columns={[
          {
            title: "Customer",
            cell: (entry) => (
              <>
                {entry.customer.name}
                <span className="block md:hidden">
                  <EntryBadge entry={entry} />
                </span>
              </>
            ),
          },
          {
            title: "Waits for",
            sort: "startsAt",
            cell: (entry) => (
              <>
                <SpanText text={wishedTime(entry)} />
                <Aside>{wishedVisit(entry)}</Aside>
              </>
            ),
          },
          {
            title: "Joined",
            sort: "createdAt",
            minor: true,
            cell: ({ createdAt, timeZone }) => formatInstant(createdAt, timeZone, { width: "short", year: false }),
          },
          { title: "Status", minor: true, cell: (entry) => <EntryBadge entry={entry} /> },
        ]}
        empty={
          <Empty
            icon={Hourglass}
            title="Nobody here"
            lead="Turn the waitlist on for a service or a person, and customers can wait for times that are full."
          />
        }
      />
      {openId && <EntryPanel id={openId} onClose={() => void setParams({ entry: null })} />}
      {adding && <AddEntryDialog onClose={() => setAdding(false)} />}
    </Page>
  );
}
