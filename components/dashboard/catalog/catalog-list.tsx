"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Archive, Plus } from "lucide-react";
import { parseAsStringLiteral, useQueryState } from "nuqs";
import type { ReactNode } from "react";
import { LabelChips, useLabelFilter } from "@/components/dashboard/labelling";
import { ButtonLink } from "@/components/ui/button";
import { useListState, type ListState } from "@/components/ui/list-state";
import { Page } from "@/components/ui/page";
import { Empty } from "@/components/ui/states";
import { Table, type Column } from "@/components/ui/table";
import { Segments } from "@/components/ui/tabs";
import type { Page as PageOf } from "@/lib/schemas/lists";
import { useDashboard } from "../context";
import { mayOpen } from "../shell/pages";
import { CATALOG, type CatalogKind } from "./kinds";
import { SetupWarnings } from "./setup-warnings";

const SHELVES = [
  { value: "used", label: "In use" },
  { value: "archived", label: "Archived" },
] as const;

interface Props<Row> {
  kind: CatalogKind;
  load: (input: ListState<"name">["input"] & { archived: boolean; labelId?: string[] }) => Promise<PageOf<Row>>;
  /** Those after the name. */
  columns: Column<Row, never>[];
  actions?: ReactNode;
}

export function CatalogList<Row extends { id: string; name: string; labelIds?: string[] }>({
  kind,
  load,
  columns,
  actions,
}: Props<Row>): ReactNode {
  const { title, one, icon, about } = CATALOG[kind];
  const { pathTo, access, labels, services } = useDashboard();
  const list = useListState(["name"]);
  const [shelf, setShelf] = useQueryState("shelf", parseAsStringLiteral(["used", "archived"]).withDefault("used"));
  const [labelId, labelFilter] = useLabelFilter(() => list.change({}));
  const isLabelled = kind !== "locations" && labels.length > 0;
  const labelColumn = { title: "Labels", minor: true, cell: ({ labelIds = [] }: Row) => <LabelChips ids={labelIds} /> };
  const input = { ...list.input, archived: shelf === "archived", ...(isLabelled && { labelId }) };
  const query = useQuery({ queryKey: [kind, input], queryFn: () => load(input), placeholderData: keepPreviousData });
  const add = mayOpen(access, `${kind}/new`) && (
    <ButtonLink variant="primary" icon={Plus} href={pathTo(`${kind}/new`)}>
      New {one}
    </ButtonLink>
  );

  function showShelf(next: typeof shelf) {
    void setShelf(next);
    list.change({});
  }

  return (
    <Page
      title={title}
      actions={
        <>
          {actions}
          {add}
        </>
      }
    >
      {kind === "services" && <SetupWarnings about={services.map(({ id }) => id)} />}
      <Table
        list={list}
        query={query}
        columns={[
          { title: "Name", sort: "name", cell: ({ name }) => name },
          ...columns,
          ...(isLabelled ? [labelColumn] : []),
        ]}
        open={({ id }) => pathTo(`${kind}/${id}`)}
        searchLabel="Search by name"
        filters={
          <>
            <Segments label="Show" options={SHELVES} value={shelf} onChange={showShelf} />
            {isLabelled && labelFilter}
          </>
        }
        empty={
          input.labelId ? (
            <Empty icon={icon} title="Nothing here has this label" />
          ) : input.archived ? (
            <Empty icon={Archive} title="Nothing is archived" />
          ) : (
            <Empty icon={icon} title="Nothing here yet" lead={about}>
              {add}
            </Empty>
          )
        }
      />
    </Page>
  );
}
