"use client";

import clsx from "clsx";
import { ChevronRight } from "lucide-react";
import { useId, type ComponentType, type ReactNode } from "react";
import { useController, type Control, type FieldPathByValue, type FieldValues } from "react-hook-form";
import type { InputProps } from "./inputs";
import { useLocale, useWords } from "./locale";

/** The first message in a field's error, which for a list or an object lies deeper down. */
export function firstMessage(error: unknown): string | undefined {
  if (typeof error !== "object" || error === null) return undefined;
  if ("message" in error && typeof error.message === "string") return error.message;
  return Object.entries(error)
    .map(([key, inner]) => (key === "ref" ? undefined : firstMessage(inner)))
    .find(Boolean);
}

export function Problem({ id, children }: { id?: string; children?: string }): ReactNode {
  const { explain } = useLocale();
  if (!children) return null;
  return (
    <p id={id} data-problem className="text-[0.8125rem] text-danger">
      {explain(children)}
    </p>
  );
}

export interface Labelling {
  label: string;
  hint?: ReactNode;
  optional?: boolean;
}

type Wiring = Pick<InputProps<unknown>, "id" | "aria-invalid" | "aria-describedby">;

interface LabelledProps extends Labelling {
  problem?: string;
  /** For several inputs under one label. */
  group?: boolean;
  children: (wiring: Wiring) => ReactNode;
}

export function Labelled({ label, hint, optional, problem, group, children }: LabelledProps): ReactNode {
  const id = useId();
  const { ui } = useWords();
  const note = problem || hint ? `${id}-note` : undefined;
  const [Frame, Label] = group ? (["fieldset", "legend"] as const) : (["div", "label"] as const);
  return (
    <Frame data-field aria-describedby={group ? note : undefined} className="min-w-0 space-y-1.5">
      <Label htmlFor={group ? undefined : id} className="block font-medium">
        {label}
        {optional && <span className="font-normal text-muted"> ({ui.optional})</span>}
      </Label>
      {children({ id, "aria-invalid": problem ? true : undefined, "aria-describedby": note })}
      <Problem id={note}>{problem}</Problem>
      {!problem && hint && (
        <p id={note} className="text-[0.8125rem] text-muted">
          {hint}
        </p>
      )}
    </Frame>
  );
}

/** Names a place in a form that holds this type of value. */
export interface Binding<Values extends FieldValues, Value> {
  control: Control<Values, unknown, FieldValues>;
  name: FieldPathByValue<Values, Value>;
}

type AnyInputProps = { value: unknown; onChange: (value: never) => void };

export type FieldOf<Props extends AnyInputProps> = <Values extends FieldValues>(
  props: Binding<Values, Props["value"]> & Labelling & Omit<Props, "value" | "onChange" | "name">,
) => ReactNode;

/** Turns an input into a labelled field of a form, with its problem beside it. */
export function fieldOf<Props extends AnyInputProps>(
  Input: ComponentType<Props>,
  { group = false } = {},
): FieldOf<Props> {
  return function Field({ control, name, label, hint, optional, ...rest }) {
    const { field, fieldState } = useController({ control, name });
    const props = { ...rest, value: field.value, onChange: field.onChange } as unknown as Props;
    return (
      <Labelled {...{ label, hint, optional, group }} problem={firstMessage(fieldState.error)}>
        {(wiring) => <Input {...props} {...wiring} />}
      </Labelled>
    );
  };
}

/** Fields side by side, where there is room. */
export function FieldRow({ tight, children }: { tight?: boolean; children: ReactNode }): ReactNode {
  return <div className={clsx("grid gap-4", tight ? "grid-cols-2" : "@md:grid-cols-2")}>{children}</div>;
}

/** For settings that few need. A form opens it when a problem lies inside. */
export function Folded({
  title,
  summary,
  children,
}: {
  title: string;
  summary?: string;
  children: ReactNode;
}): ReactNode {
  return (
    <details className="group border-t pt-4">
      <summary className="flex list-none items-start gap-1.5 rounded-box font-medium">
        <ChevronRight className="mt-0.5 size-4 shrink-0 text-muted transition-transform group-open:rotate-90" />
        <span>
          {title}
          {summary && (
            <span className="block text-[0.8125rem] font-normal text-muted group-open:hidden">{summary}</span>
          )}
        </span>
      </summary>
      <div className="space-y-4 pt-4">{children}</div>
    </details>
  );
}
