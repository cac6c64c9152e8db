"use client";

import type { ReactNode } from "react";
import { useApi } from "@/components/api";
import { Dialog } from "@/components/ui/dialog";
import { TextField } from "@/components/ui/fields";
import { Form, useSchemaForm } from "@/components/ui/form";
import {
  type CalendarProvider,
  createConnectionInput,
  type CreateConnectionInput,
  PROVIDER_NAMES,
} from "@/lib/schemas/calendars";

interface Props {
  provider: CalendarProvider;
  resourceId: string;
  /** Of a connection that gets new access. */
  id?: string;
  onClose: () => void;
}

export function AccessDialog({ provider, resourceId, id, onClose }: Props): ReactNode {
  const { create, update } = useApi().calendarConnections;
  const form = useSchemaForm(createConnectionInput, { provider, resourceId, url: "" });
  const field = { control: form.control, autoComplete: "off" };

  async function save(input: CreateConnectionInput) {
    const { url, username, password } = input;
    await (id ? update.mutate({ id, url, username, password }) : create.mutate(input));
    onClose();
  }

  return (
    <Dialog title={PROVIDER_NAMES[provider]} onClose={onClose}>
      <Form form={form} save={save} verb="Connect" onCancel={onClose}>
        {provider === "ICS" ? (
          <TextField
            {...field}
            name="url"
            label="Address"
            type="url"
            hint="The calendar’s published or secret iCal address. A feed is only read."
          />
        ) : (
          <>
            <TextField
              {...field}
              name="url"
              label="Server"
              type="url"
              hint="Such as https://caldav.icloud.com, or your Nextcloud’s address."
            />
            <TextField {...field} name="username" label="User name" />
            <TextField
              {...field}
              name="password"
              label="Password"
              type="password"
              autoComplete="new-password"
              hint="An app password, if the service has them."
            />
          </>
        )}
      </Form>
    </Dialog>
  );
}
