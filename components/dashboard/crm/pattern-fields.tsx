"use client";

import type { ReactNode } from "react";
import { type Control, useWatch } from "react-hook-form";
import type * as z from "zod";
import { fieldOf } from "@/components/ui/binding";
import { FieldRow, Folded, Labelled } from "@/components/ui/field";
import { NumberField, SelectField, TextField, TickField, TicksField } from "@/components/ui/fields";
import { type InputProps, optionsOf, TextInput } from "@/components/ui/inputs";
import type { createPatternInput, CreatePatternInput, Definition, Values } from "@/lib/schemas/crm";
import { namesAsOptions } from "./shared";

export type PatternControl = Control<z.input<typeof createPatternInput>, unknown, CreatePatternInput>;

interface Props {
  control: PatternControl;
  index: number;
  definitions: Definition[];
}

const fieldsOf = (definitions: Definition[], id: string | undefined) =>
  definitions.find((one) => one.id === id)?.fields ?? [];

function Defaults({
  value = {},
  onChange,
  names,
}: InputProps<Values | undefined, Values> & { names: string[] }): ReactNode {
  const set = (name: string, typed: string) =>
    onChange(Object.fromEntries(Object.entries({ ...value, [name]: typed }).filter(([, one]) => one !== "")));
  return (
    <FieldRow tight>
      {[...new Set([...names, ...Object.keys(value)])].map((name) => (
        <Labelled key={name} label={name}>
          {(wiring) => (
            <TextInput {...wiring} value={String(value[name] ?? "")} onChange={(typed) => set(name, typed)} />
          )}
        </Labelled>
      ))}
    </FieldRow>
  );
}

const DefaultsField = fieldOf(Defaults, { group: true });

export function PartFields({ control, index, definitions }: Props): ReactNode {
  const path = `parts.${index}` as const;
  const fields = fieldsOf(definitions, useWatch({ control, name: `${path}.definitionId` }));
  const options = namesAsOptions(fields.map(({ name }) => name));
  return (
    <>
      <FieldRow tight>
        <TextField
          control={control}
          name={`${path}.referenceId`}
          label="Called"
          autoComplete="off"
          placeholder="contact"
        />
        <SelectField
          control={control}
          name={`${path}.definitionId`}
          label="Definition"
          none="Choose…"
          options={optionsOf(definitions)}
        />
      </FieldRow>
      <Folded title="Finding, defaults and reading">
        <TickField
          control={control}
          name={`${path}.readOnly`}
          label="Read-only"
          hint="It is looked up, and never written."
        />
        <TickField
          control={control}
          name={`${path}.optional`}
          label="Optional"
          hint="Left out when it has no values, or is not found."
        />
        <TickField control={control} name={`${path}.multiple`} label="Several records" />
        <TicksField
          control={control}
          name={`${path}.findBy`}
          label="Use a record that has the same"
          options={options}
          empty="Choose a definition first."
        />
        <DefaultsField
          control={control}
          name={`${path}.defaults`}
          label="Defaults of a new record"
          names={fields.flatMap(({ name, readOnly }) => (readOnly ? [] : name))}
        />
        <FieldRow tight>
          <SelectField control={control} name={`${path}.sortBy`} label="Sort by" none="Id" options={options} />
          <NumberField control={control} name={`${path}.limit`} label="Read at most" />
        </FieldRow>
        <TickField control={control} name={`${path}.descending`} label="Highest first" />
      </Folded>
    </>
  );
}

export function LinkFields({ control, index, definitions }: Props): ReactNode {
  const path = `links.${index}` as const;
  const [parts, own, other] = useWatch({ control, name: ["parts", `${path}.part`, `${path}.referencesPart`] });
  const pick = {
    control,
    none: "Choose…",
    options: namesAsOptions(parts.map(({ referenceId }) => referenceId).filter(Boolean)),
  };
  const optionsFor = (name?: string) =>
    namesAsOptions([
      "id",
      ...fieldsOf(definitions, parts.find((part) => part.referenceId === name)?.definitionId).map(
        (field) => field.name,
      ),
    ]);
  return (
    <>
      <FieldRow tight>
        <SelectField {...pick} name={`${path}.part`} label="Part" />
        <SelectField {...pick} name={`${path}.field`} label="Whose field" options={optionsFor(own)} />
        <SelectField {...pick} name={`${path}.referencesPart`} label="Refers to" />
        <SelectField {...pick} name={`${path}.referencesField`} label="By its field" options={optionsFor(other)} />
      </FieldRow>
      <TickField control={control} name={`${path}.optional`} label="Optional" />
    </>
  );
}
