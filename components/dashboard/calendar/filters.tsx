"use client";

import { parseAsString, useQueryStates } from "nuqs";
import type { ReactNode } from "react";
import { among, useDashboard } from "@/components/dashboard/context";
import { optionsOf, Select } from "@/components/ui/inputs";
import type { Directory } from "@/server/catalog/directory";

const PARAMS = { location: parseAsString, resource: parseAsString, service: parseAsString };

const KINDS = [
  { value: "staff", label: "All staff" },
  { value: "rooms", label: "All rooms and equipment" },
];

export interface Shown {
  location: Directory["locations"][number];
  /** Staff first. */
  resources: Directory["resources"];
  /** Set where only some of the location's are shown. */
  resourceIds: string[] | undefined;
  serviceId: string | undefined;
}

/** The location that the address names, or else the first. */
export function useLocationChoice(): [location: Shown["location"] | undefined, select: ReactNode] {
  const { locations } = useDashboard();
  const [params, setParams] = useQueryStates(PARAMS);
  const location = locations.find(({ id }) => id === params.location) ?? locations[0];
  const select = locations.length > 1 && (
    <Select
      aria-label="Location"
      className="min-w-24 flex-1 sm:w-33 sm:flex-none"
      options={optionsOf(locations)}
      value={location?.id}
      onChange={(location) => void setParams({ location, resource: null, service: null })}
    />
  );
  return [location, select];
}

/** Whose time, and for which service, the calendar shows at the location; and the inputs that choose it. */
export function useFilters(location: Shown["location"]): [Shown, inputs: ReactNode] {
  const dashboard = useDashboard();
  const [params, setParams] = useQueryStates(PARAMS);
  const isHere = ({ locationIds }: { locationIds: string[] }) => locationIds.includes(location.id);
  const present = dashboard.resources.filter(isHere);
  const [staff, rooms] = [
    present.filter(({ kind }) => kind === "STAFF"),
    present.filter(({ kind }) => kind !== "STAFF"),
  ];
  const options = [...(staff.length > 0 && rooms.length > 0 ? KINDS : []), ...optionsOf([...staff, ...rooms])];
  const who = options.find(({ value }) => value === params.resource)?.value ?? dashboard.access.resourceId;
  const chosen = who === "staff" ? staff : who === "rooms" ? rooms : who ? among(present, [who]) : undefined;
  const services = dashboard.services.filter(isHere);
  const service = services.find(({ id }) => id === params.service);
  const resources =
    chosen ??
    [...staff, ...rooms].filter(({ id }) => !service || [...service.resourceIds, ...service.roomIds].includes(id));
  const className = "min-w-24 flex-1 sm:w-33 sm:flex-none";
  const inputs = (
    <>
      {!dashboard.access.resourceId && (
        <Select
          aria-label="Person or room"
          className={className}
          none="Everyone"
          options={options}
          value={who}
          onChange={(resource) => void setParams({ resource })}
        />
      )}
      {services.length > 1 && (
        <Select
          aria-label="Show service"
          className={className}
          none="Any service"
          options={optionsOf(services)}
          value={service?.id}
          onChange={(service) => void setParams({ service })}
        />
      )}
    </>
  );
  return [{ location, resources, resourceIds: chosen?.map(({ id }) => id), serviceId: service?.id }, inputs];
}
