"use client";

import type { ReactNode } from "react";
import { useApi } from "@/components/api";
import { Badge } from "@/components/ui/notice";
import type { Resource } from "@/lib/schemas/resources";
import { countOf, namesOf, sentenceCase } from "@/lib/words";
import { ResourceAvailability } from "../availability/availability-tab";
import { among, useDashboard } from "../context";
import { CatalogList } from "./catalog-list";
import { NewRecordPage, RecordPage } from "./record-pages";
import { ResourceForm } from "./resource-form";

export function ResourcesPage(): ReactNode {
  const { list } = useApi().resources;
  const { locations, services } = useDashboard();

  function usageOf({ id }: Resource): ReactNode {
    const { length } = services.filter(({ resourceIds, roomIds }) => resourceIds.includes(id) || roomIds.includes(id));
    return length > 0 ? countOf(length, "service") : <Badge tone="warning">In no service</Badge>;
  }

  return (
    <CatalogList<Resource>
      kind="resources"
      load={(input) => list.query(input)}
      columns={[
        { title: "Kind", cell: ({ kind }) => sentenceCase(kind) },
        { title: "Locations", minor: true, cell: ({ locationIds }) => namesOf(among(locations, locationIds)) },
        { title: "Used in", minor: true, cell: usageOf },
      ]}
    />
  );
}

export function NewResourcePage(): ReactNode {
  return <NewRecordPage kind="resources" Form={ResourceForm} />;
}

export function ResourcePage(): ReactNode {
  const { get } = useApi().resources;
  return (
    <RecordPage
      kind="resources"
      load={(input) => get.query(input)}
      Form={ResourceForm}
      Availability={ResourceAvailability}
    />
  );
}
