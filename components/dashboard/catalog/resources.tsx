"use client";

import { type ReactNode, useState } from "react";
import { useApi } from "@/components/api";
import { PersonsGroupsSection } from "@/components/dashboard/routing/memberships";
import { Button } from "@/components/ui/button";
import { Badge } from "@/components/ui/notice";
import type { Resource } from "@/lib/schemas/resources";
import { countOf, namesOf, sentenceCase } from "@/lib/words";
import { ResourceAvailability } from "../availability/availability-tab";
import { CalendarsTab } from "../calendars/calendars-tab";
import { among, useDashboard } from "../context";
import { CatalogList } from "./catalog-list";
import { FreeRoomsDialog } from "./free-rooms-dialog";
import { NewRecordPage, RecordPage } from "./record-pages";
import { ResourceForm } from "./resource-form";

export function ResourcesPage(): ReactNode {
  const { list } = useApi().resources;
  const { locations, services, resources, organization } = useDashboard();
  const [findingRoom, setFindingRoom] = useState(false);
  function usageOf({ id, kind, locationIds, canBeBooked, onlyExplicit }: Resource): ReactNode {
    if (!canBeBooked) return <Badge>Cannot be booked</Badge>;
    if (onlyExplicit) return <Badge>By name only</Badge>;
    if (kind === "ROOM" && among(locations, locationIds).some(({ roomPolicy }) => roomPolicy !== "NONE"))
      return "Meetings in person";
    const { length } = services.filter(({ resourceIds, roomIds }) => resourceIds.includes(id) || roomIds.includes(id));
    return length > 0 ? countOf(length, "service") : <Badge tone="warning">In no service</Badge>;
  }

  return (
    <>
      <CatalogList<Resource>
        kind="resources"
        load={(input) => list.query(input)}
        actions={
          resources.some(({ kind }) => kind === "ROOM") && (
            <Button onClick={() => setFindingRoom(true)}>Free rooms</Button>
          )
        }
        columns={[
          { title: "Kind", cell: ({ kind }) => (kind === "STAFF" && organization.staffWord) || sentenceCase(kind) },
          { title: "Locations", minor: true, cell: ({ locationIds }) => namesOf(among(locations, locationIds)) },
          { title: "Used in", minor: true, cell: usageOf },
        ]}
      />
      {findingRoom && <FreeRoomsDialog onClose={() => setFindingRoom(false)} />}
    </>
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
      Calendars={CalendarsTab}
      More={PersonsGroupsSection}
    />
  );
}
