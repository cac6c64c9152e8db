"use client";

import { useEffect, type ReactNode } from "react";
import { useApi } from "@/components/api";
import { deviceTimeZone } from "@/components/ui/browser";
import { Labelled } from "@/components/ui/field";
import { RadiosField, TextField, TimeZoneField } from "@/components/ui/fields";
import { Form, useSchemaForm } from "@/components/ui/form";
import { OFFICE_HOURS } from "@/lib/schemas/hours";
import { createLocationInput, type CreateLocationInput, type Location } from "@/lib/schemas/locations";
import { HoursField } from "../availability/hours-field";
import { useDashboard } from "../context";
import type { RecordFormProps } from "./kinds";

const ROOM_POLICIES = [
  { value: "NONE", label: "Get no room" },
  { value: "IF_FREE", label: "Get a room if one is free" },
  { value: "REQUIRED", label: "Are offered only with a free room" },
];

export function LocationForm({ record, onSaved }: RecordFormProps<Location>): ReactNode {
  const { locations } = useApi();
  const { organization } = useDashboard();
  const { name = "", address, phone, timeZone = "", roomPolicy = "NONE" } = record ?? {};
  const hours = organization.hours ? null : OFFICE_HOURS;
  const form = useSchemaForm(createLocationInput, {
    name,
    address,
    phone,
    timeZone,
    roomPolicy,
    ...(!record && { hours }),
  });
  const { control, getValues, setValue } = form;
  useEffect(() => {
    if (!getValues("timeZone")) setValue("timeZone", deviceTimeZone());
  }, [getValues, setValue]);

  async function save(input: CreateLocationInput) {
    onSaved(await (record ? locations.update.mutate({ ...input, id: record.id }) : locations.create.mutate(input)));
  }

  return (
    <Form form={form} save={save} verb={record ? "Save changes" : "Add location"}>
      <TextField control={control} name="name" label="Name" autoComplete="off" />
      <TextField
        control={control}
        name="address"
        label="Address"
        optional
        autoComplete="off"
        hint="Shown on the portal and in confirmations."
      />
      <TextField control={control} name="phone" label="Phone" optional type="tel" autoComplete="off" />
      <TimeZoneField
        control={control}
        name="timeZone"
        label="Time zone"
        hint="All of its hours are read in this zone."
      />
      {record && (
        <RadiosField
          control={control}
          name="roomPolicy"
          label="Meetings in person"
          options={ROOM_POLICIES}
          hint="The smallest room that fits is chosen. A service with rooms of its own keeps to those."
        />
      )}
      {!record && (
        <Labelled group label="Opening hours">
          {() => (
            <HoursField
              control={control}
              name="hours"
              without={organization.hours ? "Use the organization’s hours" : "Open around the clock"}
            />
          )}
        </Labelled>
      )}
    </Form>
  );
}
