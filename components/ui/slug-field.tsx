"use client";

import { type ReactNode, useEffect, useRef } from "react";
import { type FieldValues, useController, useWatch } from "react-hook-form";
import { slugOf } from "@/lib/words";
import type { Binding } from "./binding";
import { TextField } from "./fields";
import type { Text } from "./inputs";

interface Props<Values extends FieldValues> extends Binding<Values, Text> {
  /** The field that holds the name. */
  from: Binding<Values, string>["name"];
  /** Its first value is only a suggestion, and not yet an address that is in use. */
  isNew?: boolean;
  hint: (slug: string) => string;
}

/** The last part of an address. While empty or untouched, it follows a name. */
export function SlugField<Values extends FieldValues>({ control, name, from, isNew, hint }: Props<Values>): ReactNode {
  const { value, onChange } = useController({ control, name }).field;
  const suggestion = slugOf(useWatch({ control, name: from }));
  const suggested = useRef(isNew ? suggestion : "");
  useEffect(() => {
    if (value !== suggested.current || value === suggestion) return;
    suggested.current = suggestion;
    onChange(suggestion);
  }, [value, suggestion, onChange]);
  return (
    <TextField control={control} name={name} label="Web address" hint={hint(value || "…")} autoCapitalize="none" />
  );
}
