"use client";

import clsx from "clsx";
import { useRef, useState, type ReactNode } from "react";
import type { Language } from "@/lib/i18n/languages";
import { parseAmount, writeAmount, type Money } from "@/lib/money";
import { type NumberReading, readNumber, WHICH_NUMBER, writeNumber } from "@/lib/numbers";
import { MINUTES_PER_DAY } from "@/lib/time/days";
import { Button } from "./button";
import { Select, TextInput, type InputProps, type TextInputProps } from "./inputs";
import { useLocale } from "./locale";

type Count = number | null | undefined;

interface TypedNumberProps extends Omit<TextInputProps, keyof InputProps<unknown>>, InputProps<Count, number | null> {
  read?: (typed: string, language: Language) => NumberReading;
  write?: (value: number, language: Language) => string;
  /** What stands beside the input, such as its unit. */
  after?: ReactNode;
}

/**
 * Keeps what was typed for as long as it means the value, so that "1." or a slip is not rewritten under the cursor.
 * What could mean two numbers is NaN, and holds up the form, until one is chosen.
 */
function TypedNumber(props: TypedNumberProps): ReactNode {
  const { value = null, onChange, read = readNumber, write = writeNumber, after, className, ...input } = props;
  const { language } = useLocale();
  const [typed, setTyped] = useState<string>();
  const box = useRef<HTMLInputElement>(null);

  function valueOf(text: string): number | null {
    const reading = text.trim() === "" ? null : read(text, language);
    return Array.isArray(reading) ? NaN : reading;
  }
  function change(text: string) {
    setTyped(text);
    onChange(valueOf(text));
  }
  function choose(number: number) {
    setTyped(undefined);
    onChange(number);
    box.current?.focus();
  }

  const isTyped = typed !== undefined && Object.is(valueOf(typed), value);
  const written = value === null || Number.isNaN(value) ? "" : write(value, language);
  const reading = isTyped && read(typed, language);
  const question = WHICH_NUMBER[language];
  return (
    <span className="block">
      <span className="flex items-center gap-2">
        <TextInput
          ref={box}
          inputMode="decimal"
          autoComplete="off"
          value={isTyped ? typed : written}
          onChange={change}
          className={clsx("w-28 tabular-nums", className)}
          {...input}
        />
        {after}
      </span>
      {Array.isArray(reading) && (
        <span role="alert" data-unfinished={question} className="mt-1.5 flex flex-wrap items-center gap-2">
          <span className="text-[0.8125rem] text-warning">{question}</span>
          {reading.map((number) => (
            <Button key={number} size="small" onClick={() => choose(number)}>
              {write(number, language)}
            </Button>
          ))}
        </span>
      )}
    </span>
  );
}

export type NumberInputProps = InputProps<Count, number | null> &
  Pick<TextInputProps, "placeholder" | "inputMode"> & { unit?: string };

export function NumberInput({ unit, ...props }: NumberInputProps): ReactNode {
  return <TypedNumber inputMode="numeric" after={unit && <span className="text-muted">{unit}</span>} {...props} />;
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

  const units = (
    <Select
      aria-label="Unit"
      className="w-28"
      options={UNITS}
      value={String(unit)}
      onChange={(per) => change(number, Number(per))}
    />
  );
  return <TypedNumber value={number} onChange={(next) => change(next, unit)} after={units} {...props} />;
}

export type MoneyInputProps = InputProps<Money | null | undefined, Money | null> & {
  currency: string;
  placeholder?: string;
};

/** A price keeps its own currency; `currency` is for a new one. */
export function MoneyInput({ value, onChange, currency: usual, ...props }: MoneyInputProps): ReactNode {
  const currency = value?.currency ?? usual;
  return (
    <TypedNumber
      value={value?.amount}
      onChange={(amount) => onChange(amount === null ? null : { amount, currency })}
      read={(typed, language) => parseAmount(typed, currency, language)}
      write={(amount, language) => writeAmount({ amount, currency }, language)}
      after={<span className="text-muted">{currency}</span>}
      {...props}
    />
  );
}
