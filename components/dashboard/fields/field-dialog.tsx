"use client";

import type { ReactNode } from "react";
import { useController, useWatch, type Control } from "react-hook-form";
import type * as z from "zod";
import { NO_LIMIT } from "@/components/dashboard/catalog/shared-fields";
import { useSetup } from "@/components/dashboard/catalog/use-setup";
import { Dialog } from "@/components/ui/dialog";
import { FieldRow, Folded, Labelled } from "@/components/ui/field";
import { DateField, LinesField, NumberField, SelectField, TextField, TickField } from "@/components/ui/fields";
import { Form, tidied, useSchemaForm } from "@/components/ui/form";
import { Select } from "@/components/ui/inputs";
import {
  FIELD_TYPES,
  hasSetting,
  isSameQuestion,
  keyFor,
  takesFile,
  TYPES_WITH,
  type FieldType,
  type TypedSetting,
} from "@/lib/custom-fields";
import { ShownError } from "@/lib/failure";
import { conditionValues, customField, type CustomField } from "@/lib/schemas/custom-fields";

export const TYPE_NAMES: Record<FieldType, string> = {
  TEXT: "Text",
  LONG_TEXT: "Long text",
  EMAIL: "Email",
  PHONE: "Phone",
  NUMBER: "Number",
  DATE: "Date",
  CHECKBOX: "Checkbox",
  DROPDOWN: "Dropdown",
  MULTI_SELECT: "Multi-select",
  FILE: "File",
  IMAGE: "Image",
};

const TYPES = FIELD_TYPES.map((value) => ({ value, label: TYPE_NAMES[value] }));

type Draft = z.input<typeof customField>;
type DraftControl = Control<Draft, unknown, CustomField>;

export function conditionWord({ type }: CustomField, value: string): string {
  return type === "CHECKBOX" ? (value === "true" ? "ticked" : "not ticked") : value;
}

function Condition({ control, earlier }: { control: DraftControl; earlier: CustomField[] }): ReactNode {
  const { field } = useController({ control, name: "showWhen" });
  const candidates = earlier.filter((one) => !takesFile(one));
  const other = candidates.find(({ key }) => key === field.value?.key);
  if (candidates.length === 0 && !field.value) return null;

  function dependOn(key: string | null) {
    const chosen = candidates.find((one) => one.key === key);
    field.onChange(chosen ? { key, equals: conditionValues(chosen)?.[0] ?? "" } : null);
  }

  const options = other && conditionValues(other)?.map((value) => ({ value, label: conditionWord(other, value) }));
  const answer = { control, name: "showWhen.equals", label: "Has the answer" } as const;
  return (
    <FieldRow>
      <Labelled label="Ask only when">
        {(wiring) => (
          <Select
            {...wiring}
            none="Always ask"
            options={candidates.map(({ key, label }) => ({ value: key, label }))}
            value={field.value?.key}
            onChange={dependOn}
          />
        )}
      </Labelled>
      {other && (options ? <SelectField {...answer} options={options} /> : <TextField {...answer} />)}
    </FieldRow>
  );
}

function Bounds({ control, type }: { control: DraftControl; type: FieldType }): ReactNode {
  const unit = type === "NUMBER" ? undefined : type === "MULTI_SELECT" ? "choices" : "characters";
  return (
    <>
      {hasSetting(type, "min") && (
        <FieldRow>
          <NumberField
            control={control}
            name="min"
            label="At least"
            unit={unit}
            placeholder={NO_LIMIT}
            inputMode="text"
          />
          <NumberField
            control={control}
            name="max"
            label="At most"
            unit={unit}
            placeholder={NO_LIMIT}
            inputMode="text"
          />
        </FieldRow>
      )}
      {hasSetting(type, "earliest") && (
        <FieldRow>
          <DateField control={control} name="earliest" label="Earliest" optional />
          <DateField control={control} name="latest" label="Latest" optional />
        </FieldRow>
      )}
      {hasSetting(type, "pattern") && (
        <>
          <TextField
            control={control}
            name="pattern"
            label="Pattern"
            optional
            className="w-full font-mono"
            hint="A regular expression that the whole answer must match, such as \d{4} for four digits."
          />
          <TextField control={control} name="patternMessage" label="Message when it does not match" optional />
        </>
      )}
    </>
  );
}

/** Drops what was typed for another type, and makes a key from the label unless one is given. */
function tidy(draft: Draft, takenKeys: string[], elsewhere: CustomField[]): Draft {
  const unused = (Object.keys(TYPES_WITH) as TypedSetting[]).filter((setting) => !hasSetting(draft.type, setting));
  const field = { ...draft, ...Object.fromEntries(unused.map((setting) => [setting, null])) };
  // A key is asked once in a booking, so only the same question may have the same one.
  const ofOthers = elsewhere.filter((other) => !isSameQuestion(other, field)).map(({ key }) => key);
  return { ...field, key: draft.key || keyFor(draft.label, [...takenKeys, ...ofOthers]) };
}

interface Props {
  all: CustomField[];
  /** Past the end for a new one. */
  index: number;
  onSave: (field: CustomField) => void;
  onClose: () => void;
}

export function FieldDialog({ all, index, onSave, onClose }: Props): ReactNode {
  const existing = all[index];
  const takenKeys = all.filter((one) => one !== existing).map(({ key }) => key);
  const { portals = [], services = [] } = useSetup() ?? {};
  const elsewhere = [...portals, ...services].flatMap(({ fields }) => fields);
  const form = useSchemaForm(
    tidied(customField, (draft) => tidy(draft, takenKeys, elsewhere)),
    existing ?? { key: "", type: "TEXT", label: "" },
  );
  const { control } = form;
  const [type, label, options] = useWatch({ control, name: ["type", "label", "options"] });

  async function save(field: CustomField) {
    if (takenKeys.includes(field.key)) throw new ShownError("Another field has this key.", "key");
    const problem = field.pattern && (await import("@/lib/pattern")).patternProblem(field.pattern);
    if (problem) throw new ShownError(problem, "pattern");
    onSave(field);
  }

  return (
    <Dialog title={existing ? "Edit field" : "New field"} onClose={onClose}>
      <Form form={form} save={save} verb={existing ? "Update field" : "Add field"} onCancel={onClose}>
        <TextField control={control} name="label" label="Label" autoComplete="off" />
        <SelectField control={control} name="type" label="Type" options={TYPES} />
        {hasSetting(type, "options") && (
          <LinesField control={control} name="options" label="Options" hint="One on each line." />
        )}
        <TickField control={control} name="required" label={type === "CHECKBOX" ? "Must be ticked" : "Required"} />
        <Condition control={control} earlier={all.slice(0, index)} />
        <Folded title="Help and rules" summary="Help text, placeholder, bounds and pattern">
          <TextField control={control} name="help" label="Help text" optional />
          {hasSetting(type, "placeholder") && (
            <TextField control={control} name="placeholder" label="Placeholder" optional />
          )}
          <Bounds control={control} type={type} />
        </Folded>
        <Folded title="Who fills it in" summary="The link, or only staff">
          <TickField
            control={control}
            name="hidden"
            label="Hidden, and filled from the link"
            hint="For a campaign's name, or an id from your own system."
          />
          <TickField control={control} name="staffOnly" label="For staff only" hint="Customers never see it." />
          <TextField
            control={control}
            name="key"
            label="Name in links and the API"
            placeholder={tidy({ key: "", type, label, options }, takenKeys, elsewhere).key}
            autoCapitalize="none"
            readOnly={Boolean(existing)}
            hint="A link fills the field in with ?name=value. The name stays when the label changes."
          />
        </Folded>
      </Form>
    </Dialog>
  );
}
