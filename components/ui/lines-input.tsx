"use client";

import { useState, type ReactNode } from "react";
import { TextArea, type InputProps } from "./inputs";

const linesOf = (text: string) =>
  text
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean);

export type LinesInputProps = InputProps<string[] | null | undefined, string[]> & { placeholder?: string };

/** A list with one entry on each line. */
export function LinesInput({ value, onChange, ...props }: LinesInputProps): ReactNode {
  const [typed, setTyped] = useState("");
  const written = (value ?? []).join("\n");
  function change(text: string) {
    setTyped(text);
    onChange(linesOf(text));
  }
  return <TextArea value={linesOf(typed).join("\n") === written ? typed : written} onChange={change} {...props} />;
}
