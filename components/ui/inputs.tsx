"use client";

import clsx from "clsx";
import { ChevronDown } from "lucide-react";
import { useId, type AriaAttributes, type ComponentProps, type ReactNode } from "react";
import { useWords } from "./locale";

/** What every input takes, so that any of them can be bound to a form. */
export interface InputProps<Value, Given = Value> extends AriaAttributes {
  value: Value;
  onChange: (value: Given) => void;
  id?: string;
  className?: string;
}

export interface Option<Value = string> {
  value: Value;
  label: string;
  hint?: string;
}

/** A value that is held but no longer offered must stay in sight, or it could never be changed. */
export function withUnlisted(options: readonly Option[], values: readonly Text[], label: string): Option[] {
  const unlisted = values.flatMap((value) => (value && !options.some((option) => option.value === value) ? value : []));
  return [...options, ...unlisted.map((value) => ({ value, label }))];
}

export function optionsOf(things: readonly { id: string; name: string }[]): Option[] {
  return things.map(({ id, name }) => ({ value: id, label: name }));
}

// 16 px on phones, which zoom in on anything smaller.
const BOX = clsx(
  "min-w-0 rounded-box border border-edge/70 bg-card px-3 placeholder:text-muted aria-invalid:border-danger",
  "read-only:not-[select]:bg-wash focus-visible:-outline-offset-1 pointer-coarse:text-base",
);
export const CONTROL: string = clsx(BOX, "h-9 pointer-coarse:h-11");

export type Text = string | null | undefined;
type Native<Tag extends "input" | "textarea"> = Omit<ComponentProps<Tag>, "value" | "onChange">;
export type TextInputProps = InputProps<Text, string> & Native<"input">;

export function TextInput({ value, onChange, className = "w-full", ...props }: TextInputProps): ReactNode {
  return (
    <input
      value={value ?? ""}
      onChange={(event) => onChange(event.target.value)}
      className={clsx(CONTROL, className)}
      {...props}
    />
  );
}

export function TextArea({ value, onChange, ...props }: InputProps<Text, string> & Native<"textarea">): ReactNode {
  return (
    <textarea
      rows={3}
      value={value ?? ""}
      onChange={(event) => onChange(event.target.value)}
      className={clsx(BOX, "block w-full py-2")}
      {...props}
    />
  );
}

export function DateInput({
  onChange,
  ...props
}: InputProps<Text, string | null> & { min?: string; max?: string }): ReactNode {
  return <TextInput type="date" max="9999-12-31" onChange={(date) => onChange(date || null)} {...props} />;
}

/** A clock has no 24:00; an end of 00:00 means the same. */
export function TimeInput({ value, className, ...props }: InputProps<Text, string>): ReactNode {
  const shown = value === "24:00" ? "00:00" : value;
  return <TextInput type="time" value={shown} className={clsx("tabular-nums", className ?? "w-full")} {...props} />;
}

export type SelectProps = InputProps<Text, string | null> & {
  options: readonly Option[];
  /** The words for choosing none, where that is allowed. */
  none?: string;
};

export function Select({ value, onChange, options, none, className = "w-full", ...props }: SelectProps): ReactNode {
  return (
    <span className={clsx("relative block min-w-0", className)}>
      <select
        value={value ?? ""}
        onChange={(event) => onChange(event.target.value || null)}
        className={clsx(CONTROL, "w-full appearance-none truncate pr-8")}
        {...props}
      >
        {none !== undefined && <option value="">{none}</option>}
        {withUnlisted(options, [value], useWords().ui.unlisted).map((option) => (
          <option key={option.value} value={option.value}>
            {option.label}
          </option>
        ))}
      </select>
      <ChevronDown className="pointer-events-none absolute inset-y-0 right-2.5 my-auto size-4 text-muted" />
    </span>
  );
}

type TickProps = InputProps<boolean | undefined, boolean> & {
  label: ReactNode;
  hint?: ReactNode;
  type?: "checkbox" | "radio";
  name?: string;
  disabled?: boolean;
};

export function Tick({ value = false, onChange, label, hint, className, ...props }: TickProps): ReactNode {
  const id = useId();
  return (
    <div className={clsx("min-w-0", className)}>
      <label className="flex w-fit max-w-full cursor-pointer gap-2.5 py-0.5 pointer-coarse:py-1.5">
        <input
          type="checkbox"
          checked={value}
          onChange={(event) => onChange(event.target.checked)}
          className="mt-0.5 size-4 shrink-0"
          {...props}
          aria-describedby={props["aria-describedby"] ?? (hint ? id : undefined)}
        />
        <span className="min-w-0">{label}</span>
      </label>
      {hint && (
        <p id={id} className="pl-6.5 text-[0.8125rem] text-muted">
          {hint}
        </p>
      )}
    </div>
  );
}
