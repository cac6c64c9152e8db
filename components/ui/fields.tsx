"use client";

import type { ComponentProps, ReactNode } from "react";
import { useController, type FieldValues } from "react-hook-form";
import { Radios, Ticks, WeekdaysInput } from "./choice-inputs";
import { CountryInput, CurrencyInput, TimeZoneInput } from "./combobox";
import { fieldOf, type Binding, type FieldOf, type Labelling } from "./field";
import { DateInput, Select, TextArea, TextInput, Tick, TimeInput } from "./inputs";
import { DurationInput, MoneyInput, NumberInput } from "./number-inputs";

export const TextField: FieldOf<ComponentProps<typeof TextInput>> = fieldOf(TextInput);
export const TextAreaField: FieldOf<ComponentProps<typeof TextArea>> = fieldOf(TextArea);
export const DateField: FieldOf<ComponentProps<typeof DateInput>> = fieldOf(DateInput);
export const TimeField: FieldOf<ComponentProps<typeof TimeInput>> = fieldOf(TimeInput);
export const SelectField: FieldOf<ComponentProps<typeof Select>> = fieldOf(Select);
export const NumberField: FieldOf<ComponentProps<typeof NumberInput>> = fieldOf(NumberInput);
export const DurationField: FieldOf<ComponentProps<typeof DurationInput>> = fieldOf(DurationInput);
export const MoneyField: FieldOf<ComponentProps<typeof MoneyInput>> = fieldOf(MoneyInput);
export const TimeZoneField: FieldOf<ComponentProps<typeof TimeZoneInput>> = fieldOf(TimeZoneInput);
export const CurrencyField: FieldOf<ComponentProps<typeof CurrencyInput>> = fieldOf(CurrencyInput);
export const CountryField: FieldOf<ComponentProps<typeof CountryInput>> = fieldOf(CountryInput);
export const RadiosField: FieldOf<ComponentProps<typeof Radios>> = fieldOf(Radios, { group: true });
export const TicksField: FieldOf<ComponentProps<typeof Ticks>> = fieldOf(Ticks, { group: true });
export const WeekdaysField: FieldOf<ComponentProps<typeof WeekdaysInput>> = fieldOf(WeekdaysInput, { group: true });

export function TickField<Values extends FieldValues>({
  control,
  name,
  ...words
}: Binding<Values, boolean | undefined> & Omit<Labelling, "optional">): ReactNode {
  const { field } = useController({ control, name });
  return <Tick value={field.value} onChange={field.onChange} {...words} />;
}
