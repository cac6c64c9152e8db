"use client";

import { keepPreviousData, skipToken, useQuery } from "@tanstack/react-query";
import { CalendarSearch } from "lucide-react";
import { parseAsArrayOf, parseAsBoolean, parseAsInteger, parseAsString, useQueryStates } from "nuqs";
import type { ReactNode } from "react";
import { useQueries } from "@/components/api";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Ticks } from "@/components/ui/choice-inputs";
import { FieldRow, Folded, Labelled } from "@/components/ui/field";
import { DateInput, optionsOf, Select, Tick, TimeInput } from "@/components/ui/inputs";
import { Notice } from "@/components/ui/notice";
import { DurationInput, NumberInput } from "@/components/ui/number-inputs";
import { Page } from "@/components/ui/page";
import { Empty, Loaded } from "@/components/ui/states";
import { date as dateSchema, startTime } from "@/lib/schemas/fields";
import { addDays } from "@/lib/time/days";
import { zoneCity } from "@/lib/time/format";
import { instantOf, localDate } from "@/lib/time/zones";
import type { Directory } from "@/server/catalog/directory";
import { among, useDashboard } from "../context";
import { Answer } from "./answer";

const PARAMS = {
  service: parseAsString,
  location: parseAsString,
  date: parseAsString,
  time: parseAsString.withDefault("10:00"),
  with: parseAsArrayOf(parseAsString).withDefault([]),
  all: parseAsBoolean.withDefault(false),
  minutes: parseAsInteger,
  seats: parseAsInteger,
};

function Question({
  offered,
  first,
}: {
  offered: Directory["services"];
  first: Directory["services"][number];
}): ReactNode {
  const dashboard = useDashboard();
  const [params, setParams] = useQueryStates(PARAMS);
  const set = (changes: Parameters<typeof setParams>[0]) => void setParams(changes);

  const service = offered.find(({ id }) => id === params.service) ?? first;
  const locations = among(dashboard.locations, service.locationIds);
  const { id: locationId = "", timeZone = "UTC" } =
    locations.find(({ id }) => id === params.location) ?? locations[0] ?? {};
  const providers = among(dashboard.resources, service.resourceIds).filter(({ locationIds }) =>
    locationIds.includes(locationId),
  );
  const resourceIds = among(providers, params.with).map(({ id }) => id);
  const date = params.date ?? addDays(localDate(dashboard.now, timeZone), 1);
  const isComplete = dateSchema.safeParse(date).success && startTime.safeParse(params.time).success;

  const visit = { locationId, serviceIds: [service.id], resourceIds, requireAll: params.all };
  const amounts = { durationMinutes: params.minutes || undefined, seats: params.seats || undefined };
  const input = isComplete ? { ...visit, ...amounts, startsAt: instantOf(date, params.time, timeZone) } : skipToken;
  const query = useQuery(useQueries().availability.explain.queryOptions(input, { placeholderData: keepPreviousData }));

  return (
    <div className="grid grid-cols-1 items-start gap-4 lg:grid-cols-[22rem_minmax(0,40rem)]">
      <Card className="@container space-y-4 p-4 sm:p-5">
        <Labelled label="Service">
          {(wiring) => (
            <Select
              {...wiring}
              options={optionsOf(offered)}
              value={service.id}
              onChange={(service) => set({ service, minutes: null })}
            />
          )}
        </Labelled>
        {locations.length > 1 && (
          <Labelled label="Location">
            {(wiring) => (
              <Select
                {...wiring}
                options={optionsOf(locations)}
                value={locationId}
                onChange={(location) => set({ location })}
              />
            )}
          </Labelled>
        )}
        <FieldRow tight>
          <Labelled label="Date">
            {(wiring) => <DateInput {...wiring} value={date} onChange={(date) => set({ date: date ?? "" })} />}
          </Labelled>
          <Labelled label="Time" hint={`In ${zoneCity(timeZone)}`}>
            {(wiring) => <TimeInput {...wiring} value={params.time} onChange={(time) => set({ time })} />}
          </Labelled>
        </FieldRow>
        <Folded title="More" summary="Named people, party size, duration">
          <Labelled group label="With">
            {() => (
              <Ticks
                options={optionsOf(providers)}
                empty="Nobody provides it here."
                value={resourceIds}
                onChange={(ids) => set({ with: ids })}
              />
            )}
          </Labelled>
          {resourceIds.length > 1 && (
            <Tick
              label="All of them together"
              hint="Otherwise any one will do."
              value={params.all}
              onChange={(all) => set({ all })}
            />
          )}
          <Labelled label="Party size">
            {(wiring) => (
              <NumberInput {...wiring} placeholder="1" value={params.seats} onChange={(seats) => set({ seats })} />
            )}
          </Labelled>
          <Labelled label="Duration">
            {(wiring) => (
              <DurationInput
                {...wiring}
                placeholder="As usual"
                value={params.minutes}
                onChange={(minutes) => set({ minutes })}
              />
            )}
          </Labelled>
        </Folded>
      </Card>
      {isComplete ? (
        <Loaded query={query}>{(explanation) => <Answer explanation={explanation} timeZone={timeZone} />}</Loaded>
      ) : (
        <Notice>Choose a date and a time.</Notice>
      )}
    </div>
  );
}

export function WhyNotPage(): ReactNode {
  const { services, locations, pathTo } = useDashboard();
  const offered = services.filter(({ locationIds }) => among(locations, locationIds).length > 0);
  return (
    <Page title="Why not this time?" lead="See what keeps a time from customers, and go straight to it.">
      {offered[0] ? (
        <Question offered={offered} first={offered[0]} />
      ) : (
        <Card>
          <Empty icon={CalendarSearch} title="No service to ask about yet">
            <ButtonLink variant="primary" href={pathTo("start")}>
              Get started
            </ButtonLink>
          </Empty>
        </Card>
      )}
    </Page>
  );
}
