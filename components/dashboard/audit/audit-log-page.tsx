"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { History } from "lucide-react";
import { parseAsString, useQueryStates } from "nuqs";
import { useState, type ReactNode } from "react";
import { useQueries } from "@/components/api";
import { DateInput, optionsOf, Select } from "@/components/ui/inputs";
import { useListState } from "@/components/ui/list-state";
import { Page } from "@/components/ui/page";
import { Empty } from "@/components/ui/states";
import { Aside, Table, type Column } from "@/components/ui/table";
import { AUDIT_KINDS, auditActor, auditKind, type AuditEntry } from "@/lib/schemas/audit";
import { formatInstant, zoneCity } from "@/lib/time/format";
import { isDate, parseAsDate } from "@/lib/url-parsers";
import { useOpenBooking } from "../bookings/open-booking";
import { useHomeZone } from "../context";

const FILTERS = { who: parseAsString, kind: parseAsString, from: parseAsDate, to: parseAsDate };

const KINDS = Object.entries(AUDIT_KINDS).map(([value, { label }]) => ({ value, label }));

const OTHER_ACTORS = [
  { value: "CUSTOMER", label: "Customers" },
  { value: "OPERATOR", label: "The operator" },
  { value: "SYSTEM", label: "Tidsrum itself" },
];

function columnsIn(timeZone: string): Column<AuditEntry, "createdAt">[] {
  const when = ({ createdAt }: AuditEntry) => formatInstant(createdAt, timeZone, { width: "short", weekday: false });
  const what = (entry: AuditEntry) => (
    <>
      {entry.what}
      {entry.detail && <Aside>{entry.detail}</Aside>}
      <span className="md:hidden">
        <Aside>
          {entry.who} · {when(entry)}
        </Aside>
      </span>
    </>
  );
  return [
    { title: "What", cell: what },
    { title: "Who", minor: true, cell: ({ who }) => who },
    {
      title: "When",
      minor: true,
      sort: "createdAt",
      cell: (entry) => <span className="whitespace-nowrap">{when(entry)}</span>,
    },
  ];
}

/** A date is passed on only once it is whole, since the address would otherwise wipe a year that is half typed. */
function DateFilter({
  label,
  value,
  onChange,
}: {
  label: string;
  value: string | null;
  onChange: (date: string | null) => void;
}): ReactNode {
  const [typed, setTyped] = useState(value);
  function change(text: string | null) {
    setTyped(text);
    onChange(text && isDate(text) ? text : null);
  }
  return (
    <label className="flex items-center gap-2 max-sm:min-w-0 max-sm:flex-1">
      <span className="text-muted">{label}</span>
      <DateInput className="w-full sm:w-38" value={typed} onChange={change} />
    </label>
  );
}

export function AuditLogPage(): ReactNode {
  const { audit } = useQueries();
  const timeZone = useHomeZone();
  const [, openBooking] = useOpenBooking();
  const [{ who, kind, from, to }, setFilters] = useQueryStates(FILTERS);
  const list = useListState(["createdAt"], "desc");
  const filters = {
    who: auditActor.safeParse(who).data,
    kind: auditKind.safeParse(kind).data,
    dateFrom: from ?? undefined,
    dateTo: to ?? undefined,
  };
  const query = useQuery(
    audit.list.queryOptions({ ...list.input, ...filters, timeZone }, { placeholderData: keepPreviousData }),
  );
  const actors = [...optionsOf(useQuery(audit.actors.queryOptions()).data ?? []), ...OTHER_ACTORS];
  const filter = (name: keyof typeof FILTERS) => (value: string | null) => {
    void setFilters({ [name]: value });
    list.change({});
  };

  return (
    <Page title="Audit log" lead={`Who did what, in ${zoneCity(timeZone)} time.`}>
      <Table
        list={list}
        query={query}
        columns={columnsIn(timeZone)}
        open={({ bookingId }) => (bookingId ? () => openBooking(bookingId) : null)}
        searchLabel="Search by name or reference"
        filters={
          <>
            <Select
              aria-label="Who"
              className="min-w-32 flex-1 sm:max-w-48"
              none="Anyone"
              options={actors}
              value={who}
              onChange={filter("who")}
            />
            <Select
              aria-label="Kind"
              className="min-w-32 flex-1 sm:max-w-48"
              none="Any kind"
              options={KINDS}
              value={kind}
              onChange={filter("kind")}
            />
            <div className="flex gap-2 max-sm:w-full">
              <DateFilter label="From" value={from} onChange={filter("from")} />
              <DateFilter label="To" value={to} onChange={filter("to")} />
            </div>
          </>
        }
        empty={<Empty icon={History} title="Nothing was recorded" lead="Try other filters." />}
      />
    </Page>
  );
}
