"use client";

import { ArrowDown, ArrowUp, Pencil, Plus, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { fieldOf, type FieldOf } from "@/components/ui/binding";
import { Button, IconButton } from "@/components/ui/button";
import { Problem } from "@/components/ui/field";
import type { InputProps } from "@/components/ui/inputs";
import { Aside } from "@/components/ui/table";
import { LIMITS } from "@/lib/limits";
import { type CustomField, customFields } from "@/lib/schemas/custom-fields";
import { conditionWord, FieldDialog, TYPE_NAMES } from "./field-dialog";

function describe(field: CustomField, all: CustomField[]): string {
  const { type, required, hidden, staffOnly, showWhen } = field;
  const other = all.find(({ key }) => key === showWhen?.key);
  return [
    TYPE_NAMES[type],
    required && "required",
    hidden && `from the link’s ${field.key}`,
    staffOnly && "staff only",
    other && showWhen && `when “${other.label}” is ${conditionWord(other, showWhen.equals)}`,
  ]
    .filter(Boolean)
    .join(" · ");
}

type Props = InputProps<CustomField[] | undefined, CustomField[]>;

function FieldsEditor({ value: fields = [], onChange }: Props): ReactNode {
  const [editing, setEditing] = useState<number>();
  // Moving or removing a field can break another's condition, which is best said at once and on its row.
  const issues = customFields.safeParse(fields).error?.issues ?? [];
  const moved = (index: number, to: number) =>
    fields.toSpliced(index, 1).toSpliced(to, 0, ...fields.slice(index, index + 1));

  function save(index: number, field: CustomField) {
    onChange(fields.toSpliced(index, 1, field));
    setEditing(undefined);
  }

  return (
    <div className="space-y-2">
      <ol className="divide-y rounded-box border empty:hidden">
        {fields.map((field, index) => (
          <li key={field.key} className="flex flex-wrap items-center justify-end py-1.5 pr-1 pl-3">
            <div className="min-w-0 flex-1 basis-36 font-medium">
              {field.label}
              <Aside>{describe(field, fields)}</Aside>
              <Problem>{issues.find(({ path }) => path[0] === index)?.message}</Problem>
            </div>
            <div className="flex">
              <IconButton
                icon={ArrowUp}
                label={`Move ${field.label} up`}
                disabled={index === 0}
                onClick={() => onChange(moved(index, index - 1))}
              />
              <IconButton
                icon={ArrowDown}
                label={`Move ${field.label} down`}
                disabled={index === fields.length - 1}
                onClick={() => onChange(moved(index, index + 1))}
              />
              <IconButton icon={Pencil} label={`Edit ${field.label}`} onClick={() => setEditing(index)} />
              <IconButton
                icon={Trash2}
                label={`Remove ${field.label}`}
                onClick={() => onChange(fields.toSpliced(index, 1))}
              />
            </div>
          </li>
        ))}
      </ol>
      {fields.length < LIMITS.fields && (
        <Button icon={Plus} onClick={() => setEditing(fields.length)}>
          Add a field
        </Button>
      )}
      {editing !== undefined && (
        <FieldDialog
          all={fields}
          index={editing}
          onSave={(field) => save(editing, field)}
          onClose={() => setEditing(undefined)}
        />
      )}
    </div>
  );
}

/** The one editor of a portal's, a service's and the customers' fields. */
export const FieldsField: FieldOf<Props> = fieldOf(FieldsEditor, { group: true });

export const ANSWERS_STAY = "Answers that have been given stay readable when a field is changed or removed.";
