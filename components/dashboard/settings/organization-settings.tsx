"use client";

import type { ReactNode } from "react";
import { useApi } from "@/components/api";
import { ANSWERS_STAY, FieldsField } from "@/components/dashboard/fields/fields-editor";
import { Section } from "@/components/ui/card";
import { FieldRow } from "@/components/ui/field";
import {
  CountryField,
  CurrencyField,
  DurationField,
  NumberField,
  TextAreaField,
  TextField,
} from "@/components/ui/fields";
import { Form } from "@/components/ui/form";
import { ReadOnly } from "@/components/ui/read-only";
import { useRecordForm } from "@/components/ui/record-form";
import { COUNTRIES } from "@/lib/countries";
import { changeOrganizationInput } from "@/lib/schemas/currency-change";
import { updateOrganizationInput } from "@/lib/schemas/organizations";
import { ClosingDays } from "../availability/closing-days";
import { Conflicts } from "../availability/conflicts";
import { HoursForm } from "../availability/hours-form";
import { NO_LIMIT } from "../catalog/shared-fields";
import { useDashboard } from "../context";
import { CurrencyChange } from "./currency-change";
import { ForAdmins, useSaveSettings } from "./for-admins";

function GeneralForm(): ReactNode {
  const { name, description, phone, country, currency } = useDashboard().organization;
  const form = useRecordForm(changeOrganizationInput, { name, description, phone, country, currency });
  const { control } = form;
  return (
    <ForAdmins>
      <Section title="Organization">
        <Form form={form} save={useSaveSettings()} verb="Save changes">
          <TextField control={control} name="name" label="Name" hint="Shown on your portals and in emails." />
          <TextAreaField
            control={control}
            name="description"
            label="Description"
            optional
            hint="For the portals’ “About us” page."
          />
          <TextField control={control} name="phone" label="Phone" optional type="tel" />
          <FieldRow>
            <CountryField
              control={control}
              name="country"
              label="Country"
              codes={COUNTRIES}
              hint="For phone numbers without a country code."
            />
            <CurrencyField control={control} name="currency" label="Currency" />
          </FieldRow>
          <CurrencyChange control={control} />
        </Form>
      </Section>
    </ForAdmins>
  );
}

export function GeneralSettings(): ReactNode {
  // A rate is for one change of currency, and must not be kept for the next.
  return <GeneralForm key={useDashboard().organization.currency} />;
}

export function AvailabilitySettings(): ReactNode {
  const { update } = useApi().organization;
  const { organization, hasAllLocations } = useDashboard();
  const { hours, minNoticeMinutes, maxAdvanceDays, maxMinutesPerDay } = organization;
  const form = useRecordForm(updateOrganizationInput, { minNoticeMinutes, maxAdvanceDays, maxMinutesPerDay });
  const field = { control: form.control, placeholder: NO_LIMIT };
  return (
    <>
      <Conflicts />
      <ReadOnly when={!hasAllLocations}>
        <ClosingDays />
      </ReadOnly>
      <ForAdmins>
        <Section title="Usual rules" lead="For services, people and rooms without rules of their own.">
          <Form form={form} save={useSaveSettings()} verb="Save rules">
            <FieldRow>
              <DurationField {...field} name="minNoticeMinutes" label="Shortest notice" />
              <NumberField {...field} name="maxAdvanceDays" label="Furthest ahead" unit="days" />
            </FieldRow>
            <DurationField {...field} name="maxMinutesPerDay" label="Booked time a day, for each person or room" />
          </Form>
        </Section>
        <Section title="Usual hours" lead="For locations without hours of their own.">
          <HoursForm hours={hours} without="Open around the clock" save={(hours) => update.mutate({ hours })} />
        </Section>
      </ForAdmins>
    </>
  );
}

export function CustomerFieldSettings(): ReactNode {
  const { customerFields } = useDashboard().organization;
  const form = useRecordForm(updateOrganizationInput, { customerFields });
  return (
    <ForAdmins>
      <Section title="Customer fields" lead="Asked on every portal, and kept on the customer rather than on a booking.">
        <Form form={form} save={useSaveSettings()} verb="Save fields">
          <FieldsField control={form.control} name="customerFields" label="Fields" hint={ANSWERS_STAY} />
        </Form>
      </Section>
    </ForAdmins>
  );
}
