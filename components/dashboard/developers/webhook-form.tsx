"use client";

import type { ReactNode } from "react";
import { useApi } from "@/components/api";
import { Dialog } from "@/components/ui/dialog";
import { TextField, TickField, TicksField } from "@/components/ui/fields";
import { Form, valuesFor } from "@/components/ui/form";
import { useRecordForm } from "@/components/ui/record-form";
import { createWebhookInput, type CreateWebhookInput, type Webhook, WEBHOOK_EVENT_TYPES } from "@/lib/schemas/webhooks";

const EVENTS = WEBHOOK_EVENT_TYPES.map((value) => ({ value, label: value }));

interface Props {
  webhook?: Webhook;
  onSaved: (webhook: Webhook) => void;
  onClose: () => void;
}

export function WebhookDialog({ webhook, onSaved, onClose }: Props): ReactNode {
  const { create, update } = useApi().webhooks;
  const form = useRecordForm(
    createWebhookInput,
    webhook ? valuesFor(createWebhookInput, webhook) : { url: "", events: WEBHOOK_EVENT_TYPES },
  );
  const { control } = form;
  const save = async (input: CreateWebhookInput, edited: Partial<CreateWebhookInput>) =>
    onSaved(await (webhook ? update.mutate({ ...edited, id: webhook.id }) : create.mutate(input)));
  return (
    <Dialog title={webhook ? "Edit webhook" : "New webhook"} onClose={onClose}>
      <Form form={form} save={save} verb={webhook ? "Save changes" : "Add webhook"} onCancel={onClose}>
        <TextField
          control={control}
          name="url"
          label="Address"
          type="url"
          placeholder="https://example.com/hooks"
          autoComplete="off"
        />
        <TicksField control={control} name="events" label="Events" options={EVENTS} />
        {webhook && (
          <TickField control={control} name="active" label="On" hint="While it is off, it misses what happens." />
        )}
      </Form>
    </Dialog>
  );
}
