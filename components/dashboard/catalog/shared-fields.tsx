"use client";

import Link from "next/link";
import type { ReactNode } from "react";
import { type FieldValues, useWatch } from "react-hook-form";
import type { Binding } from "@/components/ui/binding";
import { FieldRow } from "@/components/ui/field";
import { NumberField, TicksField } from "@/components/ui/fields";
import { optionsOf } from "@/components/ui/inputs";
import { useDashboard } from "../context";

export const NO_LIMIT = "No limit";

/** Where there is one location, a new record starts out at it. */
export function useUsualLocationIds(): string[] {
  const { locations } = useDashboard();
  return locations.length === 1 ? locations.map(({ id }) => id) : [];
}

/** Left out where there is nothing to choose. */
export function LocationsField<Values extends FieldValues>(
  binding: Binding<Values, string[] | null | undefined>,
): ReactNode {
  const { locations, pathTo } = useDashboard();
  const [onlyId] = useUsualLocationIds();
  const chosen: string[] = useWatch(binding);
  if (onlyId && chosen.includes(onlyId)) return null;
  const empty = (
    <Link href={pathTo("locations/new")} className="link">
      Add a location first
    </Link>
  );
  return <TicksField<Values> {...binding} label="Locations" options={optionsOf(locations)} empty={empty} />;
}

type CountBinding<Values extends FieldValues> = Binding<Values, number | null | undefined>;

interface CustomerLimitsProps<Values extends FieldValues> extends Omit<CountBinding<Values>, "name"> {
  upcoming: CountBinding<Values>["name"];
  lifetime: CountBinding<Values>["name"];
}

export function CustomerLimits<Values extends FieldValues>({
  control,
  upcoming,
  lifetime,
}: CustomerLimitsProps<Values>): ReactNode {
  return (
    <FieldRow>
      <NumberField
        control={control}
        name={upcoming}
        label="Upcoming bookings for one customer"
        placeholder={NO_LIMIT}
      />
      <NumberField control={control} name={lifetime} label="Bookings ever for one customer" placeholder={NO_LIMIT} />
    </FieldRow>
  );
}
