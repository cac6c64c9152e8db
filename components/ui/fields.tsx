"use client";

import { type ComponentProps, type ReactNode, useId } from "react";
import { type FieldValues, useController } from "react-hook-form";
import { type Binding, fieldOf, type FieldOf, firstMessage } from "./binding";
import { Radios, Ticks, WeekdaysInput } from "./choice-inputs";
import { CountryInput, CurrencyInput, TimeZoneInput } from "./combobox";
import { Problem } from "./field";
import { DateInput, Select, TextArea, TextInput, Tick, TimeInput } from "./inputs";
import { KeywordsInput, LinesInput } from "./lines-input";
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

export const KeywordsField: FieldOf<ComponentProps<typeof KeywordsInput>> = fieldOf(KeywordsInput);
export const LinesField: FieldOf<ComponentProps<typeof LinesInput>> = fieldOf(LinesInput);

export function TickField<Values extends FieldValues>({
  control,
  name,
  ...words
}: Binding<Values, boolean | undefined> & { label: ReactNode; hint?: ReactNode }): ReactNode {
  const { field, fieldState } = useController({ control, name });
  const [id, problem] = [useId(), firstMessage(fieldState.error)];
  const wiring = problem && { "aria-invalid": true, "aria-describedby": id };
  return (
    <div data-field>
      <Tick value={field.value === true} onChange={field.onChange} {...words} {...wiring} />
      <Problem id={id}>{problem}</Problem>
    </div>
  );
}
