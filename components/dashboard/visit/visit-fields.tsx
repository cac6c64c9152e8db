"use client";

import type { ReactNode } from "react";
import { useMeetingWords } from "@/components/dashboard/meeting-words";
import { Ticks } from "@/components/ui/choice-inputs";
import { FieldRow, Folded, Labelled } from "@/components/ui/field";
import { optionsOf, Select, Tick } from "@/components/ui/inputs";
import { DurationInput, NumberInput } from "@/components/ui/number-inputs";
import { RoutingOptions } from "./routing-fields";
import type { VisitProps } from "./visit-choice";

export function ServiceAndPlace({
  visit: { input, offered, locations, meetingTypes },
  onChange,
}: Omit<VisitProps, "choice">): ReactNode {
  const { options } = useMeetingWords();
  return (
    <>
      <Labelled label="Service">
        {(wiring) => (
          <Select
            {...wiring}
            options={optionsOf(offered)}
            value={input.serviceIds[0]}
            onChange={(id) => onChange({ services: id ? [id] : [], minutes: null })}
          />
        )}
      </Labelled>
      {locations.length > 1 && (
        <Labelled label="Location">
          {(wiring) => (
            <Select
              {...wiring}
              options={optionsOf(locations)}
              value={input.locationId}
              onChange={(location) => onChange({ location, services: input.serviceIds })}
            />
          )}
        </Labelled>
      )}
      {meetingTypes.length > 1 && (
        <Labelled label="Meeting">
          {(wiring) => (
            <Select
              {...wiring}
              options={options.filter(({ value }) => meetingTypes.includes(value))}
              value={input.meetingType}
              onChange={(meeting) => onChange({ meeting })}
            />
          )}
        </Labelled>
      )}
    </>
  );
}

export function VisitOptions({ visit, choice, onChange }: VisitProps): ReactNode {
  const { input, additions, resources } = visit;
  const [firstId = "", ...furtherIds] = input.serviceIds;
  return (
    <Folded title="More" summary="Named people and rooms, further services, party size, duration">
      <Labelled group label="With">
        {() => (
          <Ticks
            options={optionsOf(resources)}
            empty="Nobody here provides it."
            value={input.resourceIds}
            onChange={(ids) => onChange({ with: ids })}
          />
        )}
      </Labelled>
      {input.resourceIds.length > 1 && (
        <Tick
          label="All of them together"
          hint="Otherwise any one will do."
          value={choice.all}
          onChange={(all) => onChange({ all })}
        />
      )}
      {additions.length > 0 && (
        <Labelled group label="Followed by">
          {() => (
            <Ticks
              options={optionsOf(additions)}
              value={furtherIds}
              onChange={(ids) => onChange({ services: [firstId, ...ids] })}
            />
          )}
        </Labelled>
      )}
      <FieldRow>
        <Labelled label="Party size">
          {(wiring) => (
            <NumberInput {...wiring} placeholder="1" value={choice.seats} onChange={(seats) => onChange({ seats })} />
          )}
        </Labelled>
        {furtherIds.length === 0 && (
          <Labelled label="Duration">
            {(wiring) => (
              <DurationInput
                {...wiring}
                placeholder="As usual"
                value={choice.minutes}
                onChange={(minutes) => onChange({ minutes })}
              />
            )}
          </Labelled>
        )}
      </FieldRow>
      <RoutingOptions visit={visit} choice={choice} onChange={onChange} />
    </Folded>
  );
}
