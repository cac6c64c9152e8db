"use client";

import { useId, useState, type ReactNode } from "react";
import { WEEKDAYS, type Weekday } from "@/lib/time/days";
import { sentenceCase } from "@/lib/words";
import { TextInput, Tick, withUnlisted, type InputProps, type Option } from "./inputs";
import { useWords } from "./locale";
import { useReadOnly } from "./read-only";

function toggled<Value>(values: readonly Value[], value: Value): Value[] {
  return values.includes(value) ? values.filter((one) => one !== value) : [...values, value];
}

export type RadiosProps = InputProps<string | undefined, string> & { options: readonly Option[] };

export function Radios({ value, onChange, options }: RadiosProps): ReactNode {
  const name = useId();
  return (
    <div className="space-y-1.5">
      {options.map(({ value: own, ...words }) => (
        <Tick key={own} type="radio" name={name} value={own === value} onChange={() => onChange(own)} {...words} />
      ))}
    </div>
  );
}

const SEARCH_ABOVE = 12;

export type TicksProps = InputProps<string[] | null | undefined, string[]> & {
  options: readonly Option[];
  empty?: ReactNode;
};

/** Values keep the order in which they were ticked. */
export function Ticks({ value: given, onChange, options: listed, empty }: TicksProps): ReactNode {
  const { ui } = useWords();
  const value = given ?? [];
  const options = useReadOnly() ? listed : withUnlisted(listed, value, ui.unlisted);
  const [search, setSearch] = useState("");
  if (options.length === 0) return <p className="text-muted">{empty}</p>;
  const shown = options.filter(({ label }) => label.toLowerCase().includes(search.trim().toLowerCase()));
  return (
    <div className="space-y-2">
      {options.length > SEARCH_ABOVE && (
        <TextInput
          type="search"
          aria-label={ui.searchList}
          placeholder={ui.search}
          value={search}
          onChange={setSearch}
        />
      )}
      <div className="-m-1 grid max-h-112 gap-x-4 gap-y-1.5 overflow-y-auto p-1 @md:grid-cols-2">
        {shown.map(({ value: own, ...words }) => (
          <Tick key={own} value={value.includes(own)} onChange={() => onChange(toggled(value, own))} {...words} />
        ))}
      </div>
    </div>
  );
}

export type WeekdaysProps = InputProps<Weekday[] | null | undefined, Weekday[]>;

export function WeekdaysInput({ value, onChange }: WeekdaysProps): ReactNode {
  const days = value ?? [];
  return (
    <div className="grid grid-cols-7 gap-1.5">
      {WEEKDAYS.map((day) => (
        <button
          key={day}
          type="button"
          aria-label={sentenceCase(day)}
          aria-pressed={days.includes(day)}
          onClick={() => onChange(WEEKDAYS.filter((one) => toggled(days, day).includes(one)))}
          className="h-9 rounded-box border font-medium hover:bg-wash aria-pressed:bg-accent aria-pressed:text-on-accent pointer-coarse:h-11"
        >
          {sentenceCase(day).slice(0, 3)}
        </button>
      ))}
    </div>
  );
}
