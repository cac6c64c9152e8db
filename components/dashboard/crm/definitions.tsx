"use client";

import { Database, Plus } from "lucide-react";
import type { ReactNode } from "react";
import { useFieldArray, useWatch } from "react-hook-form";
import { useApi } from "@/components/api";
import { Button } from "@/components/ui/button";
import { FieldRow, Folded } from "@/components/ui/field";
import { SelectField, TextField, TickField } from "@/components/ui/fields";
import { Form, tidied, valuesFor } from "@/components/ui/form";
import { useRecordForm } from "@/components/ui/record-form";
import { Empty } from "@/components/ui/states";
import { Aside } from "@/components/ui/table";
import { SYSTEM_NAMES, VALUE_TYPES } from "@/lib/crm/names";
import { createDefinitionInput, type CreateDefinitionInput, type Definition } from "@/lib/schemas/crm";
import { saving, type SharedFormProps } from "../shared-record";
import { SharedRecordTable } from "../shared-record-table";
import { Removable, SYSTEM_OPTIONS } from "./shared";

const TYPE_WORDS = {
  STRING: "Text",
  BOOLEAN: "Yes or no",
  INTEGER: "Whole number",
  DECIMAL: "Decimal",
  DATETIME: "Date and time",
};
const TYPE_OPTIONS = VALUE_TYPES.map((value) => ({ value, label: TYPE_WORDS[value] }));
const BLANK = { name: "", mappedName: "", type: "STRING" } as const;

const schema = tidied(createDefinitionInput, (typed) => ({
  ...typed,
  fields: typed.fields.map(({ lookupType, readName, ...field }) => ({
    ...field,
    ...(lookupType && { lookupType }),
    ...(readName && { readName }),
  })),
}));

function DefinitionForm(props: SharedFormProps<Definition>): ReactNode {
  const form = useRecordForm(
    schema,
    props.record
      ? valuesFor(createDefinitionInput, props.record)
      : { name: "", type: "", system: "SALESFORCE", fields: [BLANK] },
  );
  const { control } = form;
  const { fields: rows, append, remove } = useFieldArray({ control, name: "fields" });
  const isDynamics = useWatch({ control, name: "system" }) === "DYNAMICS";
  const text = { control, autoComplete: "off" };
  return (
    <Form form={form} {...saving<CreateDefinitionInput>(useApi().entityDefinitions, props)}>
      <TextField {...text} name="name" label="Name" />
      <FieldRow tight>
        <SelectField control={control} name="system" label="CRM" options={SYSTEM_OPTIONS} />
        <TextField
          {...text}
          name="type"
          label={isDynamics ? "Entity set" : "Object"}
          placeholder={isDynamics ? "contacts" : "Contact"}
        />
      </FieldRow>
      {rows.map(({ id }, index) => (
        <Removable key={id} label={`Field ${index + 1}`} onRemove={() => remove(index)}>
          <FieldRow tight>
            <TextField {...text} name={`fields.${index}.name`} label="Our name" />
            <TextField {...text} name={`fields.${index}.mappedName`} label="The CRM’s name" />
            <SelectField control={control} name={`fields.${index}.type`} label="Type" options={TYPE_OPTIONS} />
            <div className="self-end">
              <TickField control={control} name={`fields.${index}.required`} label="Required" />
              <TickField control={control} name={`fields.${index}.readOnly`} label="Read-only" />
            </div>
          </FieldRow>
          {isDynamics && (
            <Folded title="If it is a lookup">
              <TextField
                {...text}
                name={`fields.${index}.lookupType`}
                label="Points into"
                placeholder="accounts"
                hint="The CRM’s name is then the navigation property."
              />
              <TextField
                {...text}
                name={`fields.${index}.readName`}
                label="Read as"
                placeholder="_parentcustomerid_value"
              />
            </Folded>
          )}
        </Removable>
      ))}
      <Button icon={Plus} onClick={() => append(BLANK)}>
        Add a field
      </Button>
    </Form>
  );
}

export function Definitions(): ReactNode {
  return (
    <SharedRecordTable
      noun="definition"
      consequence="Only one that no pattern uses can be deleted."
      permission="crm:write"
      procedures={useApi().entityDefinitions}
      Form={DefinitionForm}
      by="name"
      columns={[
        { title: "Name", sort: "name", cell: ({ name }) => name },
        {
          title: "Object",
          cell: ({ type, system }) => (
            <>
              {type}
              <Aside>{SYSTEM_NAMES[system]}</Aside>
            </>
          ),
        },
        { title: "Fields", minor: true, cell: ({ fields }) => fields.map(({ name }) => name).join(", ") },
      ]}
      empty={
        <Empty
          icon={Database}
          title="No definitions yet"
          lead="Each describes one of the CRM’s objects, and gives its fields names of our own."
        />
      }
    />
  );
}
