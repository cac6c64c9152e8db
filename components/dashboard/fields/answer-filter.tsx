"use client";

import { ListFilter, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { type Control, useWatch } from "react-hook-form";
import * as z from "zod";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { FieldRow } from "@/components/ui/field";
import { DateField, LinesField, NumberField, SelectField, TextField, TicksField } from "@/components/ui/fields";
import { Form, useSchemaForm } from "@/components/ui/form";
import {
  type AnswerCondition,
  type Operator,
  OPERATORS,
  readAnswerFilter,
  writeAnswerFilter,
} from "@/lib/answer-filter";
import { takesFile } from "@/lib/custom-fields";
import { LIMITS } from "@/lib/limits";
import { conditionValues, type CustomField } from "@/lib/schemas/custom-fields";
import { flag, line } from "@/lib/schemas/fields";
import { conditionWord } from "./field-dialog";

const WORDS: Record<Operator, string> = {
  "=": "is",
  "<>": "is not",
  "<": "is below",
  ">": "is above",
  "<=": "is at most",
  ">=": "is at least",
  in: "is one of",
  range: "is between",
};

const answer = z.union([line(), z.number()], "Must be a number.");

const draft = z
  .object({
    key: z.string(),
    operator: z.enum(OPERATORS),
    value: answer.nullish(),
    until: answer.nullish(),
    among: z.array(line()).nullish(),
  })
  .transform(({ key, operator, value, until, among }, context): AnswerCondition => {
    const given = operator === "in" ? { among: among?.[0] } : operator === "range" ? { value, until } : { value };
    for (const [name, one] of Object.entries(given)) if (!one && one !== 0) flag(context, name, "Required.");
    const values = operator === "in" ? (among ?? []) : Object.values(given);
    return { key, operator, values: values.map(String).filter(Boolean) };
  });

type Answers<Value> = Control<Partial<Record<"value" | "until", Value | null>>>;

function ConditionDialog({
  fields,
  onAdd,
  onClose,
}: {
  fields: CustomField[];
  onAdd: (condition: AnswerCondition) => void;
  onClose: () => void;
}): ReactNode {
  const form = useSchemaForm(draft, { key: fields[0]?.key, operator: "=" });
  const { control } = form;
  // The chosen field decides which of the two an answer is.
  const [texts, numbers] = [control as unknown as Answers<string>, control as unknown as Answers<number>];
  const [key, operator] = useWatch({ control, name: ["key", "operator"] });
  const field = fields.find((one) => one.key === key);
  const options = field && conditionValues(field)?.map((value) => ({ value, label: conditionWord(field, value) }));
  const hasOrder = field?.type === "NUMBER" || field?.type === "DATE";
  const operators = OPERATORS.filter((one) => hasOrder || one === operator || ["=", "<>", "in"].includes(one));
  function valueField(name: "value" | "until", label: string) {
    if (field?.type === "NUMBER") return <NumberField control={numbers} name={name} label={label} inputMode="text" />;
    const Field = field?.type === "DATE" ? DateField : TextField;
    return <Field control={texts} name={name} label={label} />;
  }
  return (
    <Dialog title="Filter by a field" onClose={onClose}>
      <Form form={form} save={async (condition) => onAdd(condition)} verb="Add filter" onCancel={onClose}>
        <FieldRow>
          <SelectField
            control={control}
            name="key"
            label="Field"
            options={fields.map(({ key, label }) => ({ value: key, label }))}
          />
          <SelectField
            control={control}
            name="operator"
            label="Condition"
            options={operators.map((value) => ({ value, label: WORDS[value] }))}
          />
        </FieldRow>
        {operator === "in" ? (
          options ? (
            <TicksField control={control} name="among" label="Answers" options={options} />
          ) : (
            <LinesField control={control} name="among" label="Answers" hint="One on each line." />
          )
        ) : (
          <FieldRow>
            {options ? (
              <SelectField control={texts} name="value" label="Answer" none="Choose…" options={options} />
            ) : (
              valueField("value", "Answer")
            )}
            {operator === "range" && valueField("until", "And")}
          </FieldRow>
        )}
      </Form>
    </Dialog>
  );
}

interface Props {
  fields: readonly CustomField[];
  /** A list's `answer` parameter. */
  value: string | null;
  onChange: (value: string | null) => void;
}

/** A button that adds a condition on a custom field, and one to remove each of those in force. */
export function AnswerFilter({ fields: all, value, onChange }: Props): ReactNode {
  const [adding, setAdding] = useState(false);
  const fields = all.filter((field) => !takesFile(field));
  const conditions = readAnswerFilter(value ?? "") ?? [];

  function change(changed: AnswerCondition[]) {
    onChange(writeAnswerFilter(changed) || null);
    setAdding(false);
  }

  return (
    <>
      {fields.length > 0 && conditions.length < LIMITS.answerConditions && (
        <Button icon={ListFilter} onClick={() => setAdding(true)}>
          Filter by field
        </Button>
      )}
      {conditions.map(({ key, operator, values }, index) => {
        const field = fields.find((one) => one.key === key);
        const answers = values
          .map((one) => (field ? conditionWord(field, one) : one))
          .join(operator === "range" ? " and " : ", ");
        const words = `${field?.label ?? key} ${WORDS[operator]} ${answers}`;
        return (
          <Button
            key={index}
            icon={X}
            aria-label={`Remove the filter: ${words}`}
            className="max-w-full"
            onClick={() => change(conditions.toSpliced(index, 1))}
          >
            <span className="truncate">{words}</span>
          </Button>
        );
      })}
      {adding && (
        <ConditionDialog
          fields={fields}
          onAdd={(added) => change([...conditions, added])}
          onClose={() => setAdding(false)}
        />
      )}
    </>
  );
}
