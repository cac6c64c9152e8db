"use client";

import { skipToken, useQuery } from "@tanstack/react-query";
import { Database } from "lucide-react";
import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { useApi, useQueries } from "@/components/api";
import { fieldOf } from "@/components/ui/binding";
import { Folded, Labelled } from "@/components/ui/field";
import { SelectField, TextField } from "@/components/ui/fields";
import { Form, valuesFor } from "@/components/ui/form";
import { useRecordForm } from "@/components/ui/record-form";
import { type InputProps, type Option, optionsOf, Select, TextInput } from "@/components/ui/inputs";
import { Badge } from "@/components/ui/notice";
import { Empty, Loaded } from "@/components/ui/states";
import { SOURCES } from "@/lib/crm/names";
import { joinFields } from "@/lib/custom-fields";
import { LIMITS } from "@/lib/limits";
import {
  createMappingInput,
  type CreateMappingInput,
  type Description,
  type Mapping,
  type MappingEntry,
} from "@/lib/schemas/crm";
import { namesOf } from "@/lib/words";
import { useDashboard } from "../context";
import { type SharedFormProps } from "../shared-record";
import { SharedRecordTable } from "../shared-record-table";
import { ALL } from "./shared";

function useSourceOptions(): Option[] {
  const { organization, services } = useDashboard();
  const { data: portals } = useQuery(useQueries().portals.list.queryOptions({ limit: LIMITS.pageSize.max }));
  const asked = joinFields([...(portals?.items ?? []), ...services].map(({ fields }) => fields));
  return [
    ...Object.entries(SOURCES).map(([value, label]) => ({ value, label })),
    ...asked.map(({ key, label }) => ({ value: `answers.${key}`, label: `Answer: ${label}` })),
    ...organization.customerFields.map(({ key, label }) => ({
      value: `customer.answers.${key}`,
      label: `Customer: ${label}`,
    })),
  ];
}

function Entries({ value, onChange, parts }: InputProps<MappingEntry[]> & Pick<Description, "parts">): ReactNode {
  const sources = useSourceOptions();
  const entryOf = (part: string, field: string) => value.find((one) => one.part === part && one.field === field);
  function set(part: string, field: string, changes: Partial<MappingEntry>) {
    const others = value.filter((one) => one !== entryOf(part, field));
    const entry = { part, field, ...entryOf(part, field), ...changes };
    onChange(entry.source || entry.whenCancelled != null ? [...others, entry] : others);
  }
  return parts.map(({ referenceId: part, type, needsId, fields }) => {
    const open = [
      ...(needsId ? [{ name: "id", required: true }] : []),
      ...fields.filter(({ name, canBeGiven, isLinked }) => name !== "id" && canBeGiven && !isLinked),
    ];
    return (
      <fieldset key={part} className="min-w-0 space-y-3 rounded-box border p-3">
        <legend className="px-1 font-semibold">
          {part} <span className="font-normal text-muted">{type}</span>
        </legend>
        {open.map(({ name, required }) => (
          <Labelled key={name} label={name} optional={!required}>
            {(wiring) => (
              <Select
                {...wiring}
                none="Nothing"
                options={sources}
                value={entryOf(part, name)?.source}
                onChange={(source) => set(part, name, { source })}
              />
            )}
          </Labelled>
        ))}
        <Folded title="Other values once it is cancelled">
          {open.map(({ name }) => (
            <Labelled key={name} label={`${name} when cancelled`}>
              {(wiring) => (
                <TextInput
                  {...wiring}
                  value={String(entryOf(part, name)?.whenCancelled ?? "")}
                  onChange={(typed) => set(part, name, { whenCancelled: typed || null })}
                />
              )}
            </Labelled>
          ))}
        </Folded>
      </fieldset>
    );
  });
}

const EntriesField = fieldOf(Entries, { group: true });

function MappingForm({ record, onClose }: SharedFormProps<Mapping>): ReactNode {
  const [{ crmMappings }, { entityPatterns }] = [useApi(), useQueries()];
  const form = useRecordForm(
    createMappingInput,
    record ? valuesFor(createMappingInput, record) : { name: "", entries: [] },
  );
  const { control } = form;
  const id = useWatch({ control, name: "patternId" });
  const { data: patterns } = useQuery(entityPatterns.list.queryOptions(ALL));
  const described = useQuery(entityPatterns.describe.queryOptions(id ? { id } : skipToken));

  async function save({ patternId, ...input }: CreateMappingInput, edited: Partial<CreateMappingInput>) {
    // Those of another pattern, which was chosen first, are left behind.
    const entries = input.entries.filter(
      ({ part, field }) =>
        described.data?.parts.some(
          (one) => one.referenceId === part && (field === "id" || one.fields.some(({ name }) => name === field)),
        ) ?? true,
    );
    await (record
      ? crmMappings.update.mutate({ ...edited, id: record.id })
      : crmMappings.create.mutate({ ...input, entries, patternId }));
    onClose();
  }

  return (
    <Form form={form} save={save} verb={record ? "Save changes" : "Add"} onCancel={onClose}>
      <TextField
        control={control}
        name="name"
        label="Name"
        autoComplete="off"
        hint="Choose it on each portal whose bookings are to use it."
      />
      {!record && (
        <SelectField
          control={control}
          name="patternId"
          label="Pattern"
          none="Choose…"
          options={optionsOf(patterns?.items ?? [])}
        />
      )}
      {id && (
        <Loaded query={described}>
          {({ parts }) => <EntriesField control={control} name="entries" label="What each field gets" parts={parts} />}
        </Loaded>
      )}
    </Form>
  );
}

export function Mappings(): ReactNode {
  const { data: portals } = useQuery(useQueries().portals.list.queryOptions({ limit: LIMITS.pageSize.max }));
  return (
    <SharedRecordTable
      noun="mapping"
      consequence="Its runs go too. What is in the CRM stays."
      permission="crm:write"
      procedures={useApi().crmMappings}
      Form={MappingForm}
      by="name"
      columns={[
        { title: "Name", sort: "name", cell: ({ name }) => name },
        {
          title: "Portals",
          cell: ({ id }) =>
            portals &&
            (namesOf(portals.items.filter(({ crmMappingId }) => crmMappingId === id)) || (
              <Badge tone="warning">None yet</Badge>
            )),
        },
      ]}
      empty={
        <Empty
          icon={Database}
          title="No mappings yet"
          lead="A mapping says which of a booking’s values go into a pattern’s fields."
        />
      }
    />
  );
}
