import type { ReactNode } from "react";
import { fieldOf, type FieldOf } from "./binding";
import { type InputProps, type Text, TextInput } from "./inputs";
const USUAL_COLOR = "#17594a";

function ColorInput({ value, onChange, ...wiring }: InputProps<Text, string>): ReactNode {
  return (
    <span className="flex gap-2">
      <input
        type="color"
        aria-label="Pick a colour"
        value={value && /^#[\da-f]{6}$/i.test(value) ? value : USUAL_COLOR}
        onChange={(event) => onChange(event.target.value)}
        className="h-9 w-12 cursor-pointer rounded-box border p-1 pointer-coarse:h-11"
      />
      <TextInput {...wiring} value={value} onChange={onChange} placeholder={USUAL_COLOR} className="w-28 font-mono" />
    </span>
  );
}

export const ColorField: FieldOf<InputProps<Text, string>> = fieldOf(ColorInput);
