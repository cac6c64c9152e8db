"use client";

import type { ReactNode } from "react";
import { toast } from "sonner";
import { useApi } from "@/components/api";
import { ActionButton } from "@/components/ui/action-button";
import { Section } from "@/components/ui/card";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { SelectField, TicksField } from "@/components/ui/fields";
import { Form } from "@/components/ui/form";
import { useRecordForm } from "@/components/ui/record-form";
import { Notice } from "@/components/ui/notice";
import { useReadOnly } from "@/components/ui/read-only";
import { calendarChoice, type CalendarConnection, PROVIDER_NAMES, type RemoteCalendar } from "@/lib/schemas/calendars";
import { DAY } from "@/lib/time/days";
import { formatInstant } from "@/lib/time/format";
import { useHomeZone } from "../context";

const CORRECTION_SHOWN = 3 * DAY;

function Choice({ id, calendars, readCalendars, writeCalendar }: CalendarConnection): ReactNode {
  const { update } = useApi().calendarConnections;
  const form = useRecordForm(calendarChoice, { readCalendars, writeCalendar });
  const options = (some: RemoteCalendar[]) => some.map(({ key, name }) => ({ value: key, label: name }));
  return (
    <Form
      form={form}
      save={(_, edited) => update.mutate({ ...edited, id }).then(() => toast.success("Changes saved"))}
      verb="Save changes"
    >
      <TicksField
        control={form.control}
        name="readCalendars"
        label="Calendars that block time"
        options={options(calendars)}
      />
      <SelectField
        control={form.control}
        name="writeCalendar"
        label="Put bookings in"
        none="No calendar"
        options={options(calendars.filter(({ canWrite }) => canWrite))}
      />
    </Form>
  );
}

export function ConnectionCard({
  connection,
  reconnect,
}: {
  connection: CalendarConnection;
  reconnect: () => Promise<unknown>;
}): ReactNode {
  const { id, provider, name, status, error, syncedAt, correction, correctedAt } = connection;
  const [{ calendarConnections: api }, readOnly, timeZone] = [useApi(), useReadOnly(), useHomeZone()];
  const synced = syncedAt
    ? `Last synced ${formatInstant(syncedAt, timeZone, { width: "short", year: false })}`
    : "Not connected yet";
  const isCorrectionRecent =
    correctedAt && syncedAt && Date.parse(syncedAt) - Date.parse(correctedAt) < CORRECTION_SHOWN;
  const isOff = status === "DISCONNECTED";
  return (
    <Section
      title={name}
      lead={`${PROVIDER_NAMES[provider]} · ${synced}`}
      actions={
        !readOnly && (
          <>
            {status !== "OK" && (
              <ActionButton size="small" variant={isOff ? "primary" : "secondary"} run={reconnect}>
                {syncedAt ? "Reconnect" : "Connect"}
              </ActionButton>
            )}
            {!isOff && (
              <ActionButton size="small" run={() => api.sync.mutate({ id })}>
                Sync now
              </ActionButton>
            )}
            <ConfirmButton
              size="small"
              question={`Disconnect ${name}?`}
              consequence="Its events stop blocking time, and coming bookings are taken out of it."
              verb="Disconnect"
              run={() => api.delete.mutate({ id })}
            >
              Disconnect
            </ConfirmButton>
          </>
        )
      }
    >
      {error && (
        <Notice tone={isOff ? "bad" : "warning"}>
          {error} {syncedAt && "The times that were last known still block."}
        </Notice>
      )}
      {isCorrectionRecent && <Notice tone="warning">{correction}</Notice>}
      {!isOff && provider !== "ICS" && <Choice {...connection} />}
    </Section>
  );
}
