"use client";

import type { ReactNode } from "react";
import { useApi } from "@/components/api";
import type { Location } from "@/lib/schemas/locations";
import { zoneCity } from "@/lib/time/format";
import { LocationAvailability } from "../availability/availability-tab";
import { CatalogList } from "./catalog-list";
import { LocationForm } from "./location-form";
import { NewRecordPage, RecordPage } from "./record-pages";

export function LocationsPage(): ReactNode {
  const { list } = useApi().locations;
  return (
    <CatalogList<Location>
      kind="locations"
      load={(input) => list.query(input)}
      columns={[
        { title: "Address", cell: ({ address }) => address },
        { title: "Time zone", minor: true, cell: ({ timeZone }) => zoneCity(timeZone) },
      ]}
    />
  );
}

export function NewLocationPage(): ReactNode {
  return <NewRecordPage kind="locations" Form={LocationForm} />;
}

export function LocationPage(): ReactNode {
  const { get } = useApi().locations;
  return (
    <RecordPage
      kind="locations"
      load={(input) => get.query(input)}
      Form={LocationForm}
      Availability={LocationAvailability}
    />
  );
}
