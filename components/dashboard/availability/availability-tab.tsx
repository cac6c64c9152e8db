"use client";

import type { ReactNode } from "react";
import { useApi } from "@/components/api";
import { Section } from "@/components/ui/card";
import type { Location } from "@/lib/schemas/locations";
import type { Resource } from "@/lib/schemas/resources";
import type { Service } from "@/lib/schemas/services";
import { Allocations } from "./allocations";
import { Blocks } from "./blocks";
import { ClosingDays } from "./closing-days";
import { Conflicts } from "./conflicts";
import { DateOverrides } from "./date-overrides";
import { useWithoutOpeningHours } from "./hours-field";
import { HoursForm } from "./hours-form";
import { useRuleOwner, type RuleOwner } from "./owner";
import { Preview } from "./preview";
import { ProviderHours } from "./provider-hours";
import { RecurringBlocks } from "./recurring-blocks";

function Tab({ owner, hours, children }: { owner: RuleOwner; hours: ReactNode; children: ReactNode }): ReactNode {
  return (
    <div className="space-y-4">
      <Conflicts owner={owner.fields} />
      <div className="grid grid-cols-1 items-start gap-6 xl:grid-cols-[31rem_minmax(0,1fr)]">
        <div className="space-y-4">
          <Section title="Weekly hours">{hours}</Section>
          <DateOverrides owner={owner} />
          <RecurringBlocks owner={owner} />
          <Blocks owner={owner} />
          {children}
        </div>
        <div className="xl:sticky xl:top-6">
          <Preview owner={owner} />
        </div>
      </div>
    </div>
  );
}

export function LocationAvailability({ record: { id, hours } }: { record: Location }): ReactNode {
  const { update } = useApi().locations;
  const owner = useRuleOwner("location", id, [id]);
  const without = useWithoutOpeningHours();
  const form = <HoursForm hours={hours} without={without} save={(hours) => update.mutate({ id, hours })} />;
  return (
    <Tab owner={owner} hours={form}>
      <ClosingDays locationId={id} />
    </Tab>
  );
}

export function ResourceAvailability({
  record: { id, hours, locationIds, onlyAllocated },
}: {
  record: Resource;
}): ReactNode {
  const { update } = useApi().resources;
  const owner = useRuleOwner("resource", id, locationIds);
  const form = (
    <HoursForm
      hours={hours}
      owner={owner.fields}
      without="Whenever the location is open"
      locations={owner.locations}
      save={(hours) => update.mutate({ id, hours })}
    />
  );
  return (
    <Tab owner={owner} hours={form}>
      <Allocations
        owner={owner}
        only={onlyAllocated}
        setOnly={(onlyAllocated) => update.mutate({ id, onlyAllocated })}
      />
    </Tab>
  );
}

export function ServiceAvailability({ record }: { record: Service }): ReactNode {
  const { id, hours, locationIds, availabilityType, bookableOnline } = record;
  const { update } = useApi().services;
  const owner = { ...useRuleOwner("service", id, locationIds), staffOnly: !bookableOnline };
  const form = (
    <HoursForm
      hours={hours}
      owner={owner.fields}
      without="Whenever someone can provide it"
      save={(hours) => update.mutate({ id, hours })}
    />
  );
  return (
    <Tab owner={owner} hours={form}>
      <Allocations
        owner={owner}
        only={availabilityType === "ALLOCATION"}
        setOnly={(only) => update.mutate({ id, availabilityType: only ? "ALLOCATION" : "SCHEDULE" })}
      />
      <ProviderHours service={record} />
    </Tab>
  );
}
