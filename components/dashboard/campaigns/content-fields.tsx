import { useQuery } from "@tanstack/react-query";
import { Paperclip, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Control, FieldValues } from "react-hook-form";
import { useApiWithFile, useQueries } from "@/components/api";
import { among } from "@/components/dashboard/context";
import { HtmlTemplateField, TextTemplateField } from "@/components/dashboard/messages/template-inputs";
import { fieldOf } from "@/components/ui/binding";
import { IconButton } from "@/components/ui/button";
import { FieldRow, Folded } from "@/components/ui/field";
import { TextField } from "@/components/ui/fields";
import { FilePicker } from "@/components/ui/file-picker";
import type { InputProps } from "@/components/ui/inputs";
import type { Query } from "@/components/ui/states";
import { type Language, LANGUAGE_NAMES, LANGUAGES } from "@/lib/i18n/languages";
import { LIMITS } from "@/lib/limits";
import type { CampaignContent, CampaignTemplate } from "@/lib/schemas/campaigns";
import type { Upload } from "@/lib/schemas/uploads";
import type { Reader } from "@/lib/template-variables";

interface WithContent {
  content?: CampaignContent;
}

export function useCampaignTemplates(): Query<{ items: CampaignTemplate[] }> {
  return useQuery(
    useQueries().campaignTemplates.list.queryOptions({ sort: "name", limit: LIMITS.campaigns.templates }),
  );
}

function Attachments({
  value = [],
  onChange,
  known,
  ...wiring
}: InputProps<string[] | undefined, string[]> & { known: Upload[] }): ReactNode {
  const apiWith = useApiWithFile();
  const [added, setAdded] = useState<Upload[]>([]);
  async function attach(file: File) {
    const upload = await apiWith(file).uploads.create.mutate({ name: file.name });
    setAdded([...added, upload]);
    onChange([...value, upload.id]);
  }
  return (
    <div className="space-y-1.5">
      {among([...known, ...added.filter(({ id }) => !known.some((one) => one.id === id))], value).map(
        ({ id, name }) => (
          <p key={id} className="flex items-center gap-2">
            <Paperclip className="size-4 shrink-0 text-muted" />
            <span className="min-w-0 flex-1 truncate">{name}</span>
            <IconButton icon={X} label={`Remove ${name}`} onClick={() => onChange(value.filter((one) => one !== id))} />
          </p>
        ),
      )}
      {value.length < LIMITS.attachments.count && (
        <FilePicker {...wiring} megabytes={LIMITS.attachments.megabytes} onPick={attach} onRemove={() => undefined} />
      )}
    </div>
  );
}

const AttachmentsField = fieldOf(Attachments);

function WordingFields({
  control,
  reader,
  language,
}: {
  control: Control<WithContent>;
  reader: Reader;
  language?: Language;
}): ReactNode {
  const at = language ? (`content.translations.${language}` as const) : "content";
  const named = (label: string) => {
    const whole = language ? `${label} (${LANGUAGE_NAMES[language]})` : label;
    return { control, reader, label: whole, title: whole };
  };
  return (
    <>
      <TextTemplateField name={`${at}.subject`} {...named("Subject")} />
      <HtmlTemplateField name={`${at}.body`} {...named("Email")} />
      <FieldRow>
        <TextField
          control={control}
          name={`${at}.buttonLabel`}
          label={named("Button").label}
          optional
          autoComplete="off"
        />
        <TextField
          control={control}
          name={`${at}.buttonUrl`}
          label={named("Button’s address").label}
          optional
          type="url"
        />
      </FieldRow>
      <TextTemplateField name={`${at}.sms`} {...named("SMS")} optional rows={3} />
    </>
  );
}

interface Props<Values extends FieldValues> {
  control: Control<Values, unknown, FieldValues>;
  reader: Reader;
  attachments: Upload[];
}

export function ContentFields<Values extends WithContent>({ reader, attachments, ...props }: Props<Values>): ReactNode {
  const control = props.control as unknown as Control<WithContent>;
  return (
    <>
      <WordingFields control={control} reader={reader} />
      <AttachmentsField
        control={control}
        name="content.attachmentIds"
        label="Attachments"
        optional
        known={attachments}
      />
      {LANGUAGES.map((language) => (
        <Folded key={language} title={`Translation: ${LANGUAGE_NAMES[language]}`}>
          <p className="text-muted">For customers with this language. What you leave empty is taken from above.</p>
          <WordingFields control={control} reader={reader} language={language} />
        </Folded>
      ))}
    </>
  );
}
