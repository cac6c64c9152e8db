import { type ReactNode, useState } from "react";
import { type InputProps, TextArea, TextInput } from "./inputs";

export type LinesInputProps = InputProps<string[] | null | undefined, string[]> & { placeholder?: string };

/** A list as text. What is typed stays as it is for as long as it says the same list. */
function useListText({ value, onChange }: LinesInputProps, separator: string, gap = "") {
  const [typed, setTyped] = useState("");
  const entriesOf = (text: string) =>
    text
      .split(separator)
      .map((entry) => entry.trim())
      .filter(Boolean);
  const written = (value ?? []).join(separator + gap);
  return {
    value: entriesOf(typed).join(separator + gap) === written ? typed : written,
    onChange(text: string) {
      setTyped(text);
      onChange(entriesOf(text));
    },
  };
}

/** A list with one entry on each line. */
export function LinesInput(props: LinesInputProps): ReactNode {
  return <TextArea {...props} {...useListText(props, "\n")} />;
}

/** A list with commas between its entries. */
export function KeywordsInput(props: LinesInputProps): ReactNode {
  return <TextInput autoComplete="off" {...props} {...useListText(props, ",", " ")} />;
}
