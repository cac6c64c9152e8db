import { useQuery } from "@tanstack/react-query";
import { type ComponentProps, type ReactNode, useRef } from "react";
import { useQueries } from "@/components/api";
import { fieldOf, type FieldOf } from "@/components/ui/binding";
import { type InputProps, Select, type Text, TextArea, TextInput } from "@/components/ui/inputs";
import { useReadOnly } from "@/components/ui/read-only";
import { RichText } from "@/components/ui/rich-text";
import type { Reader } from "@/lib/template-variables";

const RESOURCE_VARIABLES = [
  { value: "{{resources.[0].name}}", label: "The first it is with" },
  { value: "{{#each resources}}{{name}}{{#unless @last}}, {{/unless}}{{/each}}", label: "Each it is with, in a loop" },
];

function VariablePicker({
  reader,
  title,
  onPick,
}: {
  reader: Reader;
  title: string;
  onPick: (text: string) => void;
}): ReactNode {
  const { data = [] } = useQuery(useQueries().messageTemplates.variables.queryOptions({ reader }));
  if (useReadOnly()) return null;
  const options = [
    ...data.map(({ name, label }) => ({ value: `{{${name}}}`, label })),
    ...(reader === "CAMPAIGN" ? [] : RESOURCE_VARIABLES),
  ];
  return (
    <Select
      aria-label={`Insert a variable in ${title}`}
      className="w-32 shrink-0"
      none="Insert…"
      options={options}
      value={null}
      onChange={(text) => text && onPick(text)}
    />
  );
}

interface Props extends InputProps<Text, string> {
  reader: Reader;
  title: string;
}

function TextTemplate({ reader, title, rows, ...input }: Props & { rows?: number }): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  function insert(text: string) {
    const element = box.current?.querySelector<HTMLInputElement>("input, textarea");
    if (!element) return;
    element.setRangeText(text, element.selectionStart ?? 0, element.selectionEnd ?? 0, "end");
    input.onChange(element.value);
    element.focus();
  }
  return (
    <div ref={box} className={rows ? "flex flex-col items-end gap-1.5" : "flex gap-2"}>
      {rows ? <TextArea rows={rows} {...input} /> : <TextInput autoComplete="off" {...input} />}
      <VariablePicker reader={reader} title={title} onPick={insert} />
    </div>
  );
}

function HtmlTemplate({ reader, ...input }: Props): ReactNode {
  return (
    <RichText {...input} tools={(insert) => <VariablePicker reader={reader} title={input.title} onPick={insert} />} />
  );
}

export const TextTemplateField: FieldOf<ComponentProps<typeof TextTemplate>> = fieldOf(TextTemplate);
export const HtmlTemplateField: FieldOf<Props> = fieldOf(HtmlTemplate);
