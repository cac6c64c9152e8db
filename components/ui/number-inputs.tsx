"use client";

import clsx from "clsx";
import { useState, type ReactNode } from "react";
import { decimalsOf, parseAmount, type Money } from "@/lib/money";
import { MINUTES_PER_DAY } from "@/lib/time/days";
import { Select, TextInput, type InputProps, type TextInputProps } from "./inputs";

type Count = number | null | undefined;

interface TypedNumberProps extends Omit<TextInputProps, keyof InputProps<unknown>>, InputProps<Count, number | null> {
  read: (typed: string) => number;
  write: (value: number) => string;
}

/** Keeps what was typed for as long as it means the value, so that "1." or a slip is not rewritten under the cursor. */
function TypedNumber({ value = null, onChange, read, write, className, ...props }: TypedNumberProps): ReactNode {
  const [typed, setTyped] = useState<string>();
  const meaning = (text: string) => (text.trim() === "" ? null : read(text));
  const written = value === null ? "" : write(value);
  function change(text: string) {
    setTyped(text);
    onChange(meaning(text));
  }
  return (
    <TextInput
      inputMode="decimal"
      autoComplete="off"
      value={typed !== undefined && Object.is(meaning(typed), value) ? typed : written}
      onChange={change}
      className={clsx("w-28 tabular-nums", className)}
      {...props}
    />
  );
}

const readDecimal = (typed: string) => (/^\s*-?\d+[.,]?\d*\s*$/.test(typed) ? Number(typed.replace(",", ".")) : NaN);

export type NumberInputProps = InputProps<Count, number | null> &
  Pick<TextInputProps, "placeholder" | "inputMode"> & { unit?: string };

export function NumberInput({ unit, ...props }: NumberInputProps): ReactNode {
  return (
    <span className="flex items-center gap-2">
      <TypedNumber inputMode="numeric" read={readDecimal} write={String} {...props} />
      {unit && <span className="text-muted">{unit}</span>}
    </span>
  );
}

const UNITS = [
  { value: "1", label: "minutes" },
  { value: "60", label: "hours" },
  { value: String(MINUTES_PER_DAY), label: "days" },
];

function readableUnit(minutes: Count): number {
  if (!minutes || minutes <= 90 || minutes % 30 !== 0) return 1;
  return minutes % MINUTES_PER_DAY === 0 ? MINUTES_PER_DAY : 60;
}

/** The value is in minutes, whichever unit is shown. A new unit keeps the number as it was typed. */
export function DurationInput({
  value = null,
  onChange,
  ...props
}: InputProps<Count, number | null> & { placeholder?: string }): ReactNode {
  const [unit, setUnit] = useState(readableUnit(value));
  const [typed, setTyped] = useState<number | null>(null);
  const minutesOf = (number: number | null, per: number) => (number === null ? null : Math.round(number * per));
  const number = Object.is(minutesOf(typed, unit), value) ? typed : value && Number((value / unit).toFixed(3));

  function change(next: number | null, per: number) {
    setTyped(next);
    setUnit(per);
    onChange(minutesOf(next, per));
  }

  return (
    <span className="flex gap-2">
      <TypedNumber
        read={readDecimal}
        write={String}
        value={number}
        onChange={(next) => change(next, unit)}
        {...props}
      />
      <Select
        aria-label="Unit"
        className="w-28"
        options={UNITS}
        value={String(unit)}
        onChange={(per) => change(number, Number(per))}
      />
    </span>
  );
}

export type MoneyInputProps = InputProps<Money | null | undefined, Money | null> & {
  currency: string;
  placeholder?: string;
};

/** A price keeps its own currency; `currency` is for a new one. */
export function MoneyInput({ value, onChange, currency: usual, ...props }: MoneyInputProps): ReactNode {
  const currency = value?.currency ?? usual;
  const decimals = decimalsOf(currency);
  return (
    <span className="flex items-center gap-2">
      <TypedNumber
        value={value?.amount}
        onChange={(amount) => onChange(amount === null ? null : { amount, currency })}
        read={(typed) => parseAmount(typed, currency)}
        write={(amount) => (amount / 10 ** decimals).toFixed(decimals).replace(/\.0+$/, "")}
        {...props}
      />
      <span className="text-muted">{currency}</span>
    </span>
  );
}
