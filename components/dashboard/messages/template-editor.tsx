import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Send } from "lucide-react";
import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { useWatch } from "react-hook-form";
import { toast } from "sonner";
import * as z from "zod";
import { useApi, useQuietApi } from "@/components/api";
import { Button } from "@/components/ui/button";
import { Section } from "@/components/ui/card";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Dialog } from "@/components/ui/dialog";
import { TextField } from "@/components/ui/fields";
import { Form, useSchemaForm, valuesFor } from "@/components/ui/form";
import { useSettled } from "@/components/ui/list-state";
import { Notice } from "@/components/ui/notice";
import { useReadOnly } from "@/components/ui/read-only";
import { useRecordForm } from "@/components/ui/record-form";
import { Loaded } from "@/components/ui/states";
import { messageOf, refusalOf } from "@/lib/failure";
import {
  type MessageTemplate,
  templateInput,
  type TemplateInput,
  templateKey,
  testRecipient,
} from "@/lib/schemas/message-templates";
import { LetterView } from "./letter-view";
import { HtmlTemplateField, TextTemplateField } from "./template-inputs";

const SOURCES = {
  OWN: "Your own words.",
  EMAIL: "Your email template as plain text, until you save an SMS of its own.",
  BUILT_IN: "The built-in words.",
};

function TestDialog({ draft, onClose }: { draft: TemplateInput; onClose: () => void }): ReactNode {
  const { test } = useApi().messageTemplates;
  const form = useSchemaForm(z.object({ to: testRecipient }), { to: "" });
  const isSms = draft.channel === "SMS";
  async function send({ to }: { to: string }) {
    const { recipient, status } = await test.mutate({ ...draft, to });
    if (status === "SENT") toast.success(`Sent to ${recipient}`);
    else toast.warning("It is only in the outbox, since there is no mail server");
    onClose();
  }
  return (
    <Dialog title="Send a test" lead="As in the preview, saved or not." onClose={onClose}>
      <Form form={form} save={send} holdsWork={false} verb="Send" onCancel={onClose}>
        <TextField
          control={form.control}
          name="to"
          label={isSms ? "Phone" : "Email"}
          type={isSms ? "tel" : "email"}
          autoFocus
        />
      </Form>
    </Dialog>
  );
}

export type TemplateDraft = Pick<TemplateInput, "subject" | "body">;

interface Props {
  template: MessageTemplate;
  /** What was typed when it was last shown. */
  typed?: TemplateDraft;
  /** Gets nothing once the form says what is saved. */
  onType: (typed?: TemplateDraft) => void;
  onReset: () => void;
}

export function TemplateEditor({ template: { source, ...saved }, typed, onType, onReset }: Props): ReactNode {
  const { update, reset } = useApi().messageTemplates;
  const key = valuesFor(templateKey, saved);
  const { channel, recipient: reader } = key;
  const form = useRecordForm(templateInput, saved, typed);
  const { control } = form;
  const [subject, body] = useWatch({ control, name: ["subject", "body"] });
  const report = useEffectEvent(() => onType(form.record.isEdited() ? { subject, body } : undefined));
  useEffect(() => report(), [subject, body, saved.subject, saved.body]);
  const draft = { ...key, subject: useSettled(subject), body: useSettled(body) };
  const { preview: fill } = useQuietApi().messageTemplates;
  const preview = useQuery({
    queryKey: ["preview", draft],
    queryFn: () => fill.mutate(draft),
    placeholderData: keepPreviousData,
  });
  const [testing, setTesting] = useState(false);
  const readOnly = useReadOnly();
  const field = { control, reader };
  const [subjectLabel, bodyLabel] = channel === "CALENDAR" ? ["Title", "Description"] : ["Subject", "Text"];
  return (
    <div className="grid grid-cols-1 items-start gap-4 lg:grid-cols-2">
      <Section
        title="Template"
        lead={SOURCES[source]}
        actions={
          source === "OWN" &&
          !readOnly && (
            <ConfirmButton
              size="small"
              question="Reset this template?"
              consequence="Your own words for it are lost."
              verb="Reset"
              run={() => reset.mutate(key).then(onReset)}
            >
              Reset
            </ConfirmButton>
          )
        }
      >
        <Form
          form={form}
          save={(input) =>
            update.mutate(input).then(() => {
              onType(undefined);
              toast.success("Template saved");
            })
          }
          verb="Save template"
        >
          {channel !== "SMS" && (
            <TextTemplateField {...field} name="subject" label={subjectLabel} title={subjectLabel} />
          )}
          {channel === "EMAIL" ? (
            <HtmlTemplateField {...field} name="body" label={bodyLabel} title={bodyLabel} />
          ) : (
            <TextTemplateField {...field} name="body" label={bodyLabel} title={bodyLabel} rows={6} />
          )}
        </Form>
      </Section>
      <Section
        title="Preview"
        lead="With an invented booking."
        actions={
          channel !== "CALENDAR" &&
          !readOnly && (
            <Button size="small" icon={Send} onClick={() => setTesting(true)}>
              Send a test
            </Button>
          )
        }
      >
        {preview.isError ? (
          <Notice tone="warning">{refusalOf(preview.error).details[0]?.message ?? messageOf(preview.error)}</Notice>
        ) : (
          <Loaded query={preview}>{(letter) => <LetterView letter={letter} isSms={channel === "SMS"} />}</Loaded>
        )}
      </Section>
      {testing && <TestDialog draft={{ ...key, subject, body }} onClose={() => setTesting(false)} />}
    </div>
  );
}
