"use client";

import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import type * as z from "zod";
import { useApi } from "@/components/api";
import { ChannelField } from "@/components/channel-field";
import { PictureField } from "@/components/dashboard/files";
import { LabelsField } from "@/components/dashboard/labelling";
import { FieldRow, Folded } from "@/components/ui/field";
import {
  DurationField,
  KeywordsField,
  NumberField,
  SelectField,
  TextAreaField,
  TextField,
  TickField,
} from "@/components/ui/fields";
import { Form, valuesFor } from "@/components/ui/form";
import { useRecordForm } from "@/components/ui/record-form";
import { LANGUAGE_OPTIONS } from "@/lib/i18n/languages";
import { createResourceInput, RESOURCE_KINDS, type Resource } from "@/lib/schemas/resources";
import { sentenceCase } from "@/lib/words";
import { useDashboard } from "../context";
import type { RecordFormProps } from "./kinds";
import { CustomerLimits, LocationsField, NO_LIMIT, useUsualLocationIds } from "./shared-fields";

// The rest belongs to the Availability tab.
const details = createResourceInput.omit({ hours: true, onlyAllocated: true });

const KINDS = RESOURCE_KINDS.map((value) => ({ value, label: sentenceCase(value) }));

export function ResourceForm({ record, onSaved }: RecordFormProps<Resource>): ReactNode {
  const { resources } = useApi();
  const { organization, access } = useDashboard();
  // The Resource role changes only its profile.
  const isOwnRecord = access.resourceId !== null;
  const locationIds = useUsualLocationIds();
  const form = useRecordForm(
    details,
    record ? valuesFor(details, record) : { name: "", kind: "STAFF", locationIds, canBeBooked: true },
  );
  const { control } = form;
  const kind = useWatch({ control, name: "kind" });

  async function save(input: z.output<typeof details>, edited: Partial<typeof input>) {
    onSaved(await (record ? resources.update.mutate({ ...edited, id: record.id }) : resources.create.mutate(input)));
  }

  return (
    <Form form={form} save={save} verb={record ? "Save changes" : "Add"}>
      <FieldRow>
        <TextField control={control} name="name" label="Name" autoComplete="off" />
        {!isOwnRecord && <SelectField control={control} name="kind" label="Kind" options={KINDS} />}
      </FieldRow>
      {kind === "STAFF" && (
        <TextField control={control} name="email" label="Email" optional type="email" autoComplete="off" />
      )}
      {kind === "ROOM" && !isOwnRecord && (
        <FieldRow>
          <NumberField control={control} name="size" label="Holds" optional unit="people" />
          <KeywordsField control={control} name="features" label="Features" optional placeholder="Screen, step-free" />
        </FieldRow>
      )}
      {!isOwnRecord && (
        <>
          <LocationsField control={control} name="locationIds" />
          <TickField
            control={control}
            name="waitlistEnabled"
            label="Has a waitlist"
            hint="Customers can wait for a full time, for any of its services."
          />
          <LabelsField control={control} name="labelIds" />
          <Folded title="Routing" summary="Whether and how bookings come their way">
            <TickField
              control={control}
              name="canBeBooked"
              label="Can be booked"
              hint="Off takes them out of every search. Their bookings stay."
            />
            <TickField
              control={control}
              name="onlyExplicit"
              label="By name only"
              hint="Never assigned to a booking that names nobody."
            />
            {kind === "STAFF" && (
              <KeywordsField
                control={control}
                name="skills"
                label="Skills"
                optional
                hint="With commas between them. Service groups can gather staff by them."
              />
            )}
          </Folded>
        </>
      )}
      {kind === "STAFF" && (
        <Folded title="Messages" summary="How they hear of their bookings">
          <TextField control={control} name="phone" label="Phone" optional type="tel" autoComplete="off" />
          <FieldRow>
            <ChannelField control={control} label="Reach them by" />
            <SelectField
              control={control}
              name="language"
              label="Language"
              none="English"
              options={LANGUAGE_OPTIONS.filter(({ value }) => value !== "en" || record?.language === "en")}
            />
          </FieldRow>
        </Folded>
      )}
      <Folded title="Profile" summary="What customers see on the portal">
        <TextField control={control} name="title" label="Title" optional autoComplete="off" />
        <TextAreaField control={control} name="bio" label="Introduction" optional />
        <PictureField control={control} name="photoId" label="Photo" optional />
      </Folded>
      {!isOwnRecord && (
        <Folded title="Limits" summary="Booked time a day, and bookings for one customer">
          <DurationField
            control={control}
            name="maxMinutesPerDay"
            label="Booked time a day"
            placeholder={organization.maxMinutesPerDay ? "As usual" : NO_LIMIT}
            hint="If empty, the limit in Settings applies."
          />
          <CustomerLimits control={control} upcoming="maxUpcomingPerCustomer" lifetime="maxLifetimePerCustomer" />
        </Folded>
      )}
    </Form>
  );
}
