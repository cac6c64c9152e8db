"use client";

import { useQuery } from "@tanstack/react-query";
import { parseAsStringLiteral, useQueryStates } from "nuqs";
import { type ReactNode, useState } from "react";
import { useQueries } from "@/components/api";
import { NewBookingButton } from "@/components/dashboard/bookings/new-booking";
import { useOpenAppointment } from "@/components/dashboard/bookings/open-booking";
import { useDashboard } from "@/components/dashboard/context";
import { useLiveUpdates } from "@/components/dashboard/live";
import { useMediaQuery } from "@/components/ui/browser";
import { Page } from "@/components/ui/page";
import { Failed } from "@/components/ui/states";
import { Segments } from "@/components/ui/tabs";
import { zoneCity } from "@/lib/time/format";
import { localDate } from "@/lib/time/zones";
import { parseAsDate } from "@/lib/url-parsers";
import { sentenceCase } from "@/lib/words";
import { entryOf, withVisitors } from "./appointments";
import { DateStepper, rangeAround, VIEWS } from "./date-stepper";
import { useDrag } from "./drag";
import type { Entry, TimeSpan } from "./entry";
import { type Shown, useFilters, useLocationChoice } from "./filters";
import { NoLocation } from "./no-location";
import { Overview } from "./overview";
import { SelectionDialog } from "./selection-dialog";
import { shadingByColumn, shadingOf } from "./shading";
import { TimeGrid } from "./time-grid";

const PARAMS = { date: parseAsDate, view: parseAsStringLiteral(VIEWS) };

const VIEW_OPTIONS = VIEWS.map((value) => ({ value, label: sentenceCase(value.toUpperCase()) }));

function Calendar({ location, locationSelect }: { location: Shown["location"]; locationSelect: ReactNode }): ReactNode {
  const { now, access } = useDashboard();
  const queries = useQueries();
  const [params, setParams] = useQueryStates(PARAMS);
  const [shown, filters] = useFilters(location);
  const [selection, select] = useState<TimeSpan>();
  const openAppointment = useOpenAppointment();
  const onPhone = useMediaQuery("(width < 40rem)");
  useLiveUpdates();

  const { id: locationId, timeZone } = location;
  const { resources, resourceIds, serviceId } = shown;
  const date = params.date ?? localDate(now, timeZone);
  const view = params.view ?? (onPhone ? "day" : "week");
  const range = rangeAround(date, view);
  const hasColumns = view === "day" && resources.length > 0;
  const isOfOne = resourceIds?.length === 1;

  const booked = useQuery(
    queries.appointments.list.queryOptions({
      locationId,
      resourceId: resourceIds,
      serviceId: serviceId ? [serviceId] : undefined,
      ...range,
    }),
  );
  // No resource's own time is shaded where all share one column, and a month of it is many rows.
  const whose = {
    locationIds: [locationId],
    resourceIds: hasColumns || isOfOne ? resourceIds : resources.slice(0, 1).map(({ id }) => id),
  };
  const { data: unavailable = [] } = useQuery(
    queries.availability.unavailable.queryOptions({
      ...whose,
      resourceIds: whose.resourceIds?.length ? whose.resourceIds : undefined,
      ...range,
    }),
  );
  const appointments = booked.data ?? [];
  const columns = hasColumns ? withVisitors(resources, appointments) : undefined;
  const drag = useDrag(appointments);

  const entries = [
    ...(columns ? shadingByColumn(unavailable) : shadingOf(unavailable, isOfOne ? "RESOURCE" : "LOCATION")),
    ...appointments.flatMap((one) =>
      columns ? one.resources.map(({ id }) => ({ ...entryOf(one), columnId: id })) : entryOf(one),
    ),
  ].map(drag.place);
  const onOpen = ({ id }: Entry) => appointments.filter((one) => one.id === id).forEach(openAppointment);
  const common = { range, timeZone, entries, onOpen, busy: booked.isLoading };

  return (
    <Page
      title="Calendar"
      lead={`${access.resourceId && resources[0] ? `${resources[0].name} · ` : ""}${zoneCity(timeZone)} time`}
      actions={<NewBookingButton from={{ date, location: locationId }} />}
    >
      <div className="flex flex-wrap items-center gap-2">
        <div className="mr-auto max-sm:w-full">
          <DateStepper date={date} view={view} onChange={(date) => void setParams({ date })} />
        </div>
        {locationSelect}
        {filters}
        <div className="max-sm:order-first max-sm:w-full">
          <Segments label="View" options={VIEW_OPTIONS} value={view} onChange={(view) => void setParams({ view })} />
        </div>
      </div>
      {booked.isError && <Failed query={booked} />}
      {view === "month" || view === "list" ? (
        <Overview
          {...common}
          view={view}
          date={date}
          onDay={(date) => void setParams({ date, view: "day" }, { history: "push" })}
        />
      ) : (
        <TimeGrid
          {...common}
          columns={columns}
          onSelect={select}
          onMove={drag.onMove}
          className="h-[calc(100dvh-11.5rem)] min-h-112"
        />
      )}
      {selection && (
        <SelectionDialog span={selection} shown={shown} unavailable={unavailable} onClose={() => select(undefined)} />
      )}
      {drag.dialog}
    </Page>
  );
}

export function CalendarPage(): ReactNode {
  const [location, select] = useLocationChoice();
  return location ? <Calendar location={location} locationSelect={select} /> : <NoLocation title="Calendar" />;
}
