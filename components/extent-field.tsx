"use client";

import type { ReactNode } from "react";
import type { Control, FieldValues } from "react-hook-form";
import { RadiosField } from "@/components/ui/fields";
import { useWords } from "@/components/ui/locale";
import { SERIES_EXTENTS, type SeriesExtent } from "@/lib/schemas/repeat";

/** Which bookings of a series a change is for. */
export function ExtentField<Values extends { series?: SeriesExtent }>({
  control,
}: {
  control: Control<Values, unknown, FieldValues>;
}): ReactNode {
  const { series } = useWords();
  const options = SERIES_EXTENTS.map((value) => ({ value, label: series.extents[value] }));
  return (
    <RadiosField
      control={control as unknown as Control<{ series?: string }>}
      name="series"
      label={series.which}
      options={options}
    />
  );
}
