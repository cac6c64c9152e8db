"use client";

import type { ReactNode } from "react";
import { toast } from "sonner";
import type * as z from "zod";
import { useApi, useApiWithFile } from "@/components/api";
import { ChannelField } from "@/components/channel-field";
import { NameFields } from "@/components/fields/name-fields";
import { AnswerFields } from "@/components/fields/answer-fields";
import { formAnswers } from "@/components/fields/form-answers";
import { Section } from "@/components/ui/card";
import { FieldRow } from "@/components/ui/field";
import { SelectField, TextField, TickField } from "@/components/ui/fields";
import { Form, valuesFor } from "@/components/ui/form";
import { useLocale } from "@/components/ui/locale";
import { useRecordForm } from "@/components/ui/record-form";
import { valuesOf } from "@/lib/custom-fields";
import { LANGUAGE_OPTIONS } from "@/lib/i18n/languages";
import { profileDetails } from "@/lib/schemas/account";
import type { Profile } from "@/server/accounts/overview";

export function ProfileForm({ profile }: { profile: Profile }): ReactNode {
  const { customerId, organizationName, fields } = profile;
  const {
    words: { account, details, ui },
    language,
  } = useLocale();
  const [api, apiWith] = [useApi(), useApiWithFile()];
  const kept = valuesOf(profile.answers);
  const schema = profileDetails.extend({ answers: formAnswers(fields, { kept }) });
  const form = useRecordForm(schema, {
    ...valuesFor(schema, profile),
    language: profile.language ?? language,
    answers: kept,
  });
  const { control } = form;
  const files = {
    upload: (file: File) => apiWith(file).account.upload.mutate({ customerId, name: file.name }),
    pathOf: (fileId: string) => `/account/files/${customerId}/${fileId}`,
  };

  async function save(input: z.output<typeof schema>, edited: Partial<typeof input>) {
    // The page's language is shown in place of none, and is saved as shown.
    await api.account.saveProfile.mutate({
      ...edited,
      ...(!profile.language && { language: input.language }),
      customerId,
    });
    toast.success(ui.saved);
  }

  return (
    <Section title={account.profileAt(organizationName)} lead={profile.email}>
      <Form form={form} save={save} verb={ui.save}>
        <NameFields control={control} firstName="firstName" lastName="lastName" isVerified={profile.nameIsVerified} />
        <FieldRow>
          <TextField control={control} name="phone" label={details.phone} optional type="tel" autoComplete="tel" />
          <SelectField control={control} name="language" label={account.mailLanguage} options={LANGUAGE_OPTIONS} />
        </FieldRow>
        <ChannelField control={control} />
        <AnswerFields control={control} name="answers" fields={fields} files={files} />
        <TickField control={control} name="marketingConsent" label={account.consent(organizationName)} />
      </Form>
    </Section>
  );
}
