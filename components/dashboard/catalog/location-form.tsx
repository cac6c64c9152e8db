"use client";

import { type ReactNode, useState } from "react";
import { useWatch } from "react-hook-form";
import { useApi } from "@/components/api";
import { deviceTimeZone, useHydrated } from "@/components/ui/browser";
import { Labelled } from "@/components/ui/field";
import { RadiosField, TextField, TimeZoneField } from "@/components/ui/fields";
import { Form } from "@/components/ui/form";
import { Tick } from "@/components/ui/inputs";
import { Notice } from "@/components/ui/notice";
import { useRecordForm } from "@/components/ui/record-form";
import { OFFICE_HOURS } from "@/lib/schemas/hours";
import { createLocationInput, type CreateLocationInput, type Location } from "@/lib/schemas/locations";
import { zoneCity } from "@/lib/time/format";
import { HoursField, useWithoutOpeningHours } from "../availability/hours-field";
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
  const deviceZone = useHydrated() ? deviceTimeZone() : "";
  const withoutHours = useWithoutOpeningHours();
  const { name = "", address, phone, timeZone = deviceZone, roomPolicy = "NONE" } = record ?? {};
  const hours = organization.hours ? null : OFFICE_HOURS;
  const form = useRecordForm(createLocationInput, {
    name,
    address,
    phone,
    timeZone,
    roomPolicy,
    ...(!record && { hours }),
  });
  const { control } = form;
  const [newZone, newAddress] = useWatch({ control, name: ["timeZone", "address"] });
  const changesAddress = record && (newAddress ?? "").trim() !== (record.address ?? "");
  const [notify, setNotify] = useState(true);
  const changesZone = record && newZone && newZone !== record.timeZone;
  const [blocksKeepClockTimes, setBlocksKeepClockTimes] = useState(true);

  async function save(input: CreateLocationInput, edited: Partial<CreateLocationInput>) {
    const changes = { ...edited, ...(changesAddress && { notify }), ...(changesZone && { blocksKeepClockTimes }) };
    onSaved(await (record ? locations.update.mutate({ ...changes, id: record.id }) : locations.create.mutate(input)));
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
      {changesAddress && (
        <Tick label="Tell those who are booked here of the new address" value={notify} onChange={setNotify} />
      )}
      <TextField control={control} name="phone" label="Phone" optional type="tel" autoComplete="off" />
      <TimeZoneField
        control={control}
        name="timeZone"
        label="Time zone"
        hint="All of its hours are read in this zone."
      />
      {changesZone && (
        <Notice tone="warning">
          <p>
            Hours, classes and recurring blocks keep their clock times: 12:00 stays 12:00, now in {zoneCity(newZone)}.
            The blocks of those who also work in another zone stay as they are. Bookings keep the moment that their
            customers were told, so they can show at another clock time, and nobody is mailed.
          </p>
          <Tick
            label="Coming one-off blocks keep their clock times too"
            className="text-ink"
            value={blocksKeepClockTimes}
            onChange={setBlocksKeepClockTimes}
          />
        </Notice>
      )}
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
          {() => <HoursField control={control} name="hours" without={withoutHours} />}
        </Labelled>
      )}
    </Form>
  );
}
