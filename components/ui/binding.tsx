"use client";

import type { ComponentType, ReactNode } from "react";
import { type Control, type FieldPathByValue, type FieldValues, useController } from "react-hook-form";
import { Labelled, type Labelling } from "./field";

// Apart from `field.tsx`, so that a page with a labelled input but no form does not fetch the form library.

/** The first message in a field's error, which for a list or an object lies deeper down. */
export function firstMessage(error: unknown): string | undefined {
  if (typeof error !== "object" || error === null) return undefined;
  if ("message" in error && typeof error.message === "string") return error.message;
  return Object.entries(error)
    .map(([key, inner]) => (key === "ref" ? undefined : firstMessage(inner)))
    .find(Boolean);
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
