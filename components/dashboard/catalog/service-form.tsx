"use client";

import Link from "next/link";
import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { useApi } from "@/components/api";
import { ANSWERS_STAY, FieldsField } from "@/components/dashboard/fields/fields-editor";
import { LabelsField } from "@/components/dashboard/labelling";
import { useMeetingWords } from "@/components/dashboard/meeting-words";
import { FieldRow, Folded } from "@/components/ui/field";
import {
  DurationField,
  MoneyField,
  SelectField,
  TextAreaField,
  TextField,
  TickField,
  TicksField,
} from "@/components/ui/fields";
import { Form, valuesFor } from "@/components/ui/form";
import { optionsOf } from "@/components/ui/inputs";
import { Notice } from "@/components/ui/notice";
import { useRecordForm } from "@/components/ui/record-form";
import type { Service } from "@/lib/schemas/services";
import { countOf, namesOf } from "@/lib/words";
import { among, useDashboard } from "../context";
import type { RecordFormProps } from "./kinds";
import { Reminders } from "./reminder-fields";
import { serviceDetails, type ServiceDetails, type ServiceSectionProps } from "./service-details";
import { ChangesAndWaitlist, Limits, SeatsAndRooms, Timing, Variations } from "./service-options";
import { Companions, Pricing } from "./service-pricing";
import { UnseenNotice } from "./unseen-notice";
import { LocationsField, useUsualLocationIds } from "./shared-fields";

const BLANK = {
  name: "",
  durationMinutes: 30,
  slotIntervalMinutes: 30,
  bufferBeforeMinutes: 0,
  bufferAfterMinutes: 0,
  capacity: 1,
  cancelNoticeMinutes: 0,
  moveNoticeMinutes: 0,
  freeCancellationMinutes: 0,
  pricePer: "SEAT",
  waitlistOfferMinutes: 60,
  assignment: "BALANCED",
  bookableOnline: true,
} as const;

function Providers({ control, qualifiedIds = [] }: ServiceSectionProps & { qualifiedIds?: string[] }): ReactNode {
  const { resources, locations, serviceGroups, pathTo } = useDashboard();
  const [locationIds, resourceIds] = useWatch({ control, name: ["locationIds", "resourceIds"] });
  const staffed = among(resources, [...resourceIds, ...qualifiedIds]).flatMap((provider) => provider.locationIds);
  const unstaffed = among(locations, locationIds).filter(({ id }) => !staffed.includes(id));
  const staffFirst = resources.toSorted((a, b) => Number(b.kind === "STAFF") - Number(a.kind === "STAFF"));
  return (
    <>
      <TicksField
        control={control}
        name="resourceIds"
        label="Provided by"
        hint={
          qualifiedIds.length > 0 && `And by ${countOf(qualifiedIds.length, "person", "people")} in competence groups.`
        }
        options={optionsOf(staffFirst)}
        empty={
          <Link href={pathTo("resources/new")} className="link">
            Add a person or a room first
          </Link>
        }
      />
      {unstaffed.length > 0 && (
        <Notice>
          It cannot be booked at {namesOf(unstaffed)} until someone there provides it
          {serviceGroups.length > 0 && ", or a service group steps in"}.
        </Notice>
      )}
    </>
  );
}

export function ServiceForm({ record, onSaved }: RecordFormProps<Service>): ReactNode {
  const { services } = useApi();
  const { organization, locations, resources, categories, communities } = useDashboard();
  const blank = {
    ...BLANK,
    meetingTypes: ["PHYSICAL" as const],
    locationIds: useUsualLocationIds(),
    resourceIds: resources.length === 1 ? resources.map(({ id }) => id) : [],
  };
  const overrides = record?.locationOverrides ?? [];
  const notOverridden = locations.filter(({ id }) => !overrides.some(({ locationId }) => locationId === id));
  const form = useRecordForm(serviceDetails, {
    ...(record ? valuesFor(serviceDetails, record) : blank),
    locationOverrides: [...overrides, ...notOverridden.map(({ id }) => ({ locationId: id }))],
  });
  const { control } = form;

  async function save(details: ServiceDetails, edited: Partial<ServiceDetails>) {
    const locationOverrides = details.locationOverrides?.filter(({ locationId }) =>
      details.locationIds.includes(locationId),
    );
    const changes = { ...edited, locationOverrides: edited.locationOverrides && locationOverrides };
    onSaved(
      await (record
        ? services.update.mutate({ ...changes, id: record.id })
        : services.create.mutate({ ...details, locationOverrides })),
    );
  }

  return (
    <Form form={form} save={save} verb={record ? "Save changes" : "Add service"}>
      <TextField control={control} name="name" label="Name" autoComplete="off" />
      <TextAreaField control={control} name="description" label="Description" optional rows={2} />
      <FieldRow>
        <DurationField control={control} name="durationMinutes" label="Duration" />
        <MoneyField control={control} name="price" label="Price" optional currency={organization.currency} />
      </FieldRow>
      {categories.length > 0 && (
        <SelectField control={control} name="categoryId" label="Category" none="None" options={optionsOf(categories)} />
      )}
      <LocationsField control={control} name="locationIds" />
      <Providers control={control} qualifiedIds={record?.qualifiedResourceIds} />
      <TicksField control={control} name="meetingTypes" label="Can be held" options={useMeetingWords().options} />
      <TickField control={control} name="bookableOnline" label="Customers can book it online" />
      <UnseenNotice serviceId={record?.id} />
      {communities.length > 0 && (
        <TicksField
          control={control}
          name="communityIds"
          label="Only for members of"
          hint="With none ticked, it is for everyone. Members sign in to see it on a portal."
          options={optionsOf(communities)}
        />
      )}
      <LabelsField control={control} name="labelIds" />
      <Pricing control={control} />
      <Companions control={control} ownId={record?.id} />
      <SeatsAndRooms control={control} />
      <Variations control={control} />
      <Timing control={control} />
      <Limits control={control} />
      <ChangesAndWaitlist control={control} />
      <Reminders control={control} />
      <Folded title="Questions" summary="Asked with each booking of it">
        <FieldsField control={control} name="fields" label="Fields" hint={ANSWERS_STAY} />
      </Folded>
    </Form>
  );
}
