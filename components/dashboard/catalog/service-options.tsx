"use client";

import type { ReactNode } from "react";
import { useController, useWatch } from "react-hook-form";
import { FieldRow, Folded } from "@/components/ui/field";
import {
  DurationField,
  KeywordsField,
  MoneyField,
  NumberField,
  RadiosField,
  TickField,
  TicksField,
} from "@/components/ui/fields";
import { optionsOf, Tick } from "@/components/ui/inputs";
import { useDashboard } from "../context";
import type { ServiceSectionProps } from "./service-details";
import { CustomerLimits, NO_LIMIT } from "./shared-fields";

const ASSIGNMENTS = [
  { value: "BALANCED", label: "The one with the least booked that week" },
  { value: "RANDOM", label: "Any one who is free, at random" },
  { value: "NONE", label: "Nobody: the customer must choose" },
  { value: "COMBINED", label: "All of them together", hint: "Offered only when all are free." },
];

export function SeatsAndRooms({ control }: ServiceSectionProps): ReactNode {
  const { resources } = useDashboard();
  const [providerIds, roomIds] = useWatch({ control, name: ["resourceIds", "roomIds"] });
  const rooms = resources.filter(
    ({ id, kind }) => roomIds?.includes(id) || (kind !== "STAFF" && !providerIds.includes(id)),
  );
  return (
    <Folded
      title="Seats, rooms and assignment"
      summary="For classes, and for services that need a room or several people"
    >
      <NumberField
        control={control}
        name="capacity"
        label="Seats"
        hint="More than one makes it a class that customers share."
      />
      <TicksField
        control={control}
        name="roomIds"
        label="Also needs one of"
        options={optionsOf(rooms)}
        empty="Rooms and equipment from “Team and rooms” appear here."
      />
      <KeywordsField
        control={control}
        name="roomFeatures"
        label="Its room must have"
        optional
        hint="Features, with commas between them."
      />
      <RadiosField
        control={control}
        name="assignment"
        label="Who gets a booking that names nobody"
        options={ASSIGNMENTS}
      />
    </Folded>
  );
}

function ByLocation({ control }: ServiceSectionProps): ReactNode {
  const { locations, organization } = useDashboard();
  const [locationIds, overrides = []] = useWatch({ control, name: ["locationIds", "locationOverrides"] });
  return overrides.map(({ locationId, durationMinutes, price }, index) => {
    const name = locations.find(({ id }) => id === locationId)?.name;
    if (!name || !locationIds.includes(locationId) || (locationIds.length < 2 && !durationMinutes && !price))
      return null;
    const field = { control, placeholder: "As usual" };
    return (
      <FieldRow key={locationId}>
        <DurationField {...field} name={`locationOverrides.${index}.durationMinutes`} label={`Duration at ${name}`} />
        <MoneyField
          {...field}
          name={`locationOverrides.${index}.price`}
          label={`Price at ${name}`}
          currency={organization.currency}
        />
      </FieldRow>
    );
  });
}

export function Variations({ control }: ServiceSectionProps): ReactNode {
  const { field: choice } = useController({ control, name: "durationChoice" });
  const usual = useWatch({ control, name: "durationMinutes" }) || 60;
  return (
    <Folded title="Other durations and prices" summary="Chosen by the customer, or different at a location">
      <Tick
        label="The customer chooses the duration"
        value={Boolean(choice.value)}
        onChange={(on) => choice.onChange(on ? { minMinutes: usual, maxMinutes: 4 * usual, stepMinutes: usual } : null)}
      />
      {choice.value && (
        <FieldRow>
          <DurationField control={control} name="durationChoice.minMinutes" label="Shortest" />
          <DurationField control={control} name="durationChoice.maxMinutes" label="Longest" />
          <DurationField control={control} name="durationChoice.stepMinutes" label="In steps of" />
        </FieldRow>
      )}
      <ByLocation control={control} />
    </Folded>
  );
}

export function Timing({ control }: ServiceSectionProps): ReactNode {
  const inherited = { control, placeholder: "As usual", hint: "If empty, the rule in Settings applies." };
  return (
    <Folded title="Timing" summary="Start times, buffers, notice, how far ahead and series">
      <DurationField control={control} name="slotIntervalMinutes" label="Offer a start every" />
      <FieldRow>
        <DurationField control={control} name="bufferBeforeMinutes" label="Keep free before" />
        <DurationField control={control} name="bufferAfterMinutes" label="Keep free after" />
        <DurationField {...inherited} name="minNoticeMinutes" label="Shortest notice" />
        <NumberField {...inherited} name="maxAdvanceDays" label="Furthest ahead" unit="days" />
      </FieldRow>
      <NumberField
        control={control}
        name="maxSeriesLength"
        label="Customers can book a series of up to"
        unit="dates"
        placeholder="No series"
      />
    </Folded>
  );
}

export function Limits({ control }: ServiceSectionProps): ReactNode {
  return (
    <Folded title="Limits" summary="For a day, and for one customer">
      <FieldRow>
        <NumberField control={control} name="dailyLimitCount" label="Bookings a day" placeholder={NO_LIMIT} />
        <DurationField control={control} name="dailyLimitMinutes" label="Booked time a day" placeholder={NO_LIMIT} />
      </FieldRow>
      <CustomerLimits control={control} upcoming="maxUpcomingPerCustomer" lifetime="maxLifetimePerCustomer" />
    </Folded>
  );
}

export function ChangesAndWaitlist({ control }: ServiceSectionProps): ReactNode {
  const hint = "Before the start. A booking keeps the rule that it was made under.";
  return (
    <Folded title="Changes and waitlist" summary="How late customers can cancel, and who gets the time then">
      <FieldRow>
        <DurationField control={control} name="cancelNoticeMinutes" label="Customers can cancel until" hint={hint} />
        <DurationField control={control} name="moveNoticeMinutes" label="Customers can move it until" hint={hint} />
      </FieldRow>
      <TickField
        control={control}
        name="waitlistEnabled"
        label="Has a waitlist"
        hint="Signed-in customers can wait for a full time."
      />
      <DurationField
        control={control}
        name="waitlistOfferMinutes"
        label="Hold an offer for"
        hint="After that it goes to the next in line."
      />
    </Folded>
  );
}
