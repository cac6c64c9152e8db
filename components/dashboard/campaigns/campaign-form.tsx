import { type ReactNode, useEffect, useState } from "react";
import { useWatch } from "react-hook-form";
import { toast } from "sonner";
import { useApi } from "@/components/api";
import { Section } from "@/components/ui/card";
import { RadiosField, TextField } from "@/components/ui/fields";
import { Form, valuesFor } from "@/components/ui/form";
import { optionsOf, Select, Tick } from "@/components/ui/inputs";
import { useRecordForm } from "@/components/ui/record-form";
import { messageOf } from "@/lib/failure";
import {
  type Campaign,
  type CampaignTemplate,
  createCampaignInput,
  type CreateCampaignInput,
} from "@/lib/schemas/campaigns";
import { LiveCount } from "./audience-count";
import { ALL_CUSTOMERS, AudienceField, COMING_BOOKINGS } from "./audience-input";
import { ContentFields, useCampaignTemplates } from "./content-fields";

const KINDS = [
  { value: "MARKETING", label: "Marketing", hint: "Only to those who have consented, with a link to unsubscribe." },
  {
    value: "NOTICE",
    label: "Service notice",
    hint: "About people’s bookings, such as a closed entrance. It must not advertise.",
  },
];

export function CampaignForm({
  campaign,
  onSaved,
}: {
  campaign?: Campaign;
  onSaved: (campaign: Campaign) => void;
}): ReactNode {
  const { campaigns, campaignTemplates } = useApi();
  const templates = useCampaignTemplates().data?.items ?? [];
  const [template, setTemplate] = useState<CampaignTemplate>();
  const [keepsTemplate, setKeepsTemplate] = useState(false);
  const form = useRecordForm(
    createCampaignInput,
    campaign
      ? valuesFor(createCampaignInput, campaign)
      : { name: "", kind: "MARKETING", audience: ALL_CUSTOMERS, content: {} },
  );
  const { control, setValue } = form;
  const [kind = "MARKETING", audience, content] = useWatch({ control, name: ["kind", "audience", "content"] });
  const lacksBookings = kind === "NOTICE" && !audience.bookings;
  useEffect(() => (lacksBookings ? setValue("audience", COMING_BOOKINGS) : undefined), [lacksBookings, setValue]);

  function beginFrom(id: string | null) {
    const chosen = templates.find((one) => one.id === id);
    setTemplate(chosen);
    if (chosen) form.reset({ ...form.getValues(), content: chosen.content });
  }

  async function save(input: CreateCampaignInput, edited: Partial<CreateCampaignInput>) {
    const saved = await (campaign
      ? campaigns.update.mutate({ ...edited, id: campaign.id })
      : campaigns.create.mutate(input));
    onSaved(saved);
    if (keepsTemplate)
      await campaignTemplates.create
        .mutate({ name: saved.name, content: saved.content })
        .catch((error: unknown) => toast.error(messageOf(error)));
  }

  return (
    <Form form={form} save={save} verb={campaign ? "Save changes" : "Save draft"}>
      <div className="grid grid-cols-1 items-start gap-4 lg:grid-cols-[minmax(0,2fr)_minmax(0,3fr)]">
        <Section title="Who it is for">
          <TextField control={control} name="name" label="Name" hint="Only you see it." autoComplete="off" />
          <RadiosField control={control} name="kind" label="Kind" options={KINDS} />
          <AudienceField control={control} name="audience" label="Audience" onlyBookings={kind === "NOTICE"} />
          {!lacksBookings && <LiveCount kind={kind} audience={audience} content={content} />}
        </Section>
        <Section
          title="What it says"
          actions={
            templates.length > 0 && (
              <Select
                aria-label="Template"
                className="w-52"
                none="Begin from a template…"
                options={optionsOf(templates)}
                value={template?.id}
                onChange={beginFrom}
              />
            )
          }
        >
          <ContentFields
            key={template?.id}
            control={control}
            reader={audience.bookings ? "BOOKING_CAMPAIGN" : "CAMPAIGN"}
            attachments={(template ?? campaign)?.attachments ?? []}
          />
          <Tick
            label="Keep these words as a template too"
            value={keepsTemplate}
            onChange={setKeepsTemplate}
            className="border-t pt-4"
          />
        </Section>
      </div>
    </Form>
  );
}
