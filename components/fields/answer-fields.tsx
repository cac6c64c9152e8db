"use client";

import { type ReactNode, useState } from "react";
import { type Control, type FieldValues, type Path, useWatch } from "react-hook-form";
import { fieldOf } from "@/components/ui/binding";
import {
  DateField,
  NumberField,
  SelectField,
  TextAreaField,
  TextField,
  TickField,
  TicksField,
} from "@/components/ui/fields";
import { FilePicker } from "@/components/ui/file-picker";
import type { InputProps } from "@/components/ui/inputs";
import { useWords } from "@/components/ui/locale";
import { applying, type FileValue } from "@/lib/custom-fields";
import { ShownError } from "@/lib/failure";
import { LIMITS } from "@/lib/limits";
import type { GivenAnswers } from "@/lib/schemas/answers";
import type { CustomField } from "@/lib/schemas/custom-fields";
import type { Upload } from "@/lib/schemas/uploads";
import { UPLOAD_PROBLEMS } from "@/lib/uploads";

export interface Files {
  upload: (file: File) => Promise<Upload>;
  /** Where a file that is saved already can be fetched. */
  pathOf?: (fileId: string) => string;
}

type FileInputProps = InputProps<FileValue | null | undefined, FileValue | null> & Files & { onlyImages: boolean };

function FileInput({ value, onChange, upload, pathOf, onlyImages, ...wiring }: FileInputProps): ReactNode {
  const [savedId] = useState(value?.id);
  async function send(file: File) {
    const { id, name, size, contentType } = await upload(file);
    if (onlyImages && !contentType.startsWith("image/")) throw new ShownError(UPLOAD_PROBLEMS.notImage);
    onChange({ id, name, size });
  }
  const href = value && value.id === savedId && pathOf?.(value.id);
  return (
    <FilePicker
      {...wiring}
      accept={onlyImages ? "image/*" : undefined}
      megabytes={LIMITS.uploadMegabytes.answer}
      onPick={send}
      chosen={
        href ? (
          <a href={href} className="link">
            {value.name}
          </a>
        ) : (
          value?.name
        )
      }
      onRemove={() => onChange(null)}
    />
  );
}

const FileField = fieldOf(FileInput);

interface FieldProps {
  control: Control<FieldValues>;
  name: string;
  field: CustomField;
  files: Files;
}

function AnswerField({ control, name, field, files }: FieldProps): ReactNode {
  const { ui } = useWords();
  const { type, label, help: hint, required, earliest, latest } = field;
  const common = { control, name, label, hint, optional: !required };
  const typed = { ...common, placeholder: field.placeholder ?? undefined };
  const options = field.options?.map((option) => ({ value: option, label: option })) ?? [];
  switch (type) {
    case "TEXT":
      return <TextField {...typed} />;
    case "LONG_TEXT":
      return <TextAreaField {...typed} />;
    case "EMAIL":
      return <TextField {...typed} type="email" />;
    case "PHONE":
      return <TextField {...typed} type="tel" />;
    case "NUMBER":
      return <NumberField {...typed} inputMode={(field.min ?? 0) < 0 ? "text" : "decimal"} className="w-44" />;
    case "DATE":
      return <DateField {...common} min={earliest ?? undefined} max={latest ?? "9999-12-31"} />;
    case "CHECKBOX":
      return <TickField control={control} name={name} label={label} hint={hint} />;
    case "DROPDOWN":
      return <SelectField {...common} options={options} none={field.placeholder ?? ui.choose} />;
    case "MULTI_SELECT":
      return <TicksField {...common} options={options} />;
    case "FILE":
    case "IMAGE":
      return <FileField {...common} {...files} onlyImages={type === "IMAGE"} />;
  }
}

interface Props<Values extends FieldValues> {
  control: Control<Values, unknown, FieldValues>;
  /** The part of the form that `formAnswers` checks. */
  name: Path<Values>;
  fields: readonly CustomField[];
  files: Files;
  /** Staff see hidden fields too, and may skip any. */
  forStaff?: boolean;
}

/** The one renderer of custom fields, on the portal, in the account and in the dashboard. */
export function AnswerFields<Values extends FieldValues>({
  control,
  name,
  fields,
  files,
  forStaff,
}: Props<Values>): ReactNode {
  const values = useWatch({ control, name }) as GivenAnswers | undefined;
  return applying(fields, values ?? {})
    .filter(({ hidden }) => forStaff || !hidden)
    .map((field) => (
      <AnswerField
        key={field.key}
        control={control as Control<FieldValues>}
        name={`${name}.${field.key}`}
        field={forStaff ? { ...field, required: false } : field}
        files={files}
      />
    ));
}
