"use client";

import { useQuery } from "@tanstack/react-query";
import { Download } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { toast } from "sonner";
import { useApi, useQueries } from "@/components/api";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { FieldRow } from "@/components/ui/field";
import { CountryField, DateField, SelectField, TextField } from "@/components/ui/fields";
import { Form, useSchemaForm } from "@/components/ui/form";
import { useRecordForm } from "@/components/ui/record-form";
import { optionsOf } from "@/components/ui/inputs";
import { Badge } from "@/components/ui/notice";
import { Loaded } from "@/components/ui/states";
import {
  createClosingDayInput,
  importHolidaysInput,
  type ClosingDay,
  type CreateClosingDayInput,
  type ImportHolidaysInput,
} from "@/lib/schemas/special-dates";
import { formatDates } from "@/lib/time/format";
import { localDate } from "@/lib/time/zones";
import { countOf } from "@/lib/words";
import type { Place } from "@/server/schedules/public-holidays";
import { useDashboard, useHomeZone } from "../context";
import { RuleSection, type RuleFormProps } from "./rule-section";

/** The whole organization's when no location is given. */
interface Whose {
  locationId?: string;
}

const EVERYWHERE = "All locations";

function ClosingDayForm({ locationId, rule, onClose }: RuleFormProps<ClosingDay> & Whose): ReactNode {
  const { closingDays } = useApi();
  const { locations, hasAllLocations } = useDashboard();
  const { name = "", startDate = "", endDate } = rule ?? {};
  const form = useRecordForm(createClosingDayInput, {
    locationId,
    name,
    startDate,
    endDate: endDate === startDate ? null : endDate,
  });
  const { control } = form;

  async function save({ locationId, ...days }: CreateClosingDayInput, edited: Partial<CreateClosingDayInput>) {
    // An empty last day means the first, so the dates are saved together.
    const dates = ("startDate" in edited || "endDate" in edited) && {
      startDate: days.startDate,
      endDate: days.endDate,
    };
    await (rule
      ? closingDays.update.mutate({ name: edited.name, ...dates, id: rule.id })
      : closingDays.create.mutate({ ...days, locationId }));
    onClose();
  }

  return (
    <Form form={form} save={save} verb="Save" onCancel={onClose}>
      <TextField control={control} name="name" label="Name" placeholder="Summer break, staff day…" autoComplete="off" />
      <FieldRow tight>
        <DateField control={control} name="startDate" label="First day" />
        <DateField control={control} name="endDate" label="Last day" optional />
      </FieldRow>
      {!rule && (
        <SelectField
          control={control}
          name="locationId"
          label="Closes"
          none={hasAllLocations ? EVERYWHERE : undefined}
          options={optionsOf(locations)}
        />
      )}
    </Form>
  );
}

interface ImportProps extends Whose {
  onClose: () => void;
}

function ImportForm({
  places,
  locationId,
  onClose,
}: ImportProps & { places: (Place & { regions: Place[] })[] }): ReactNode {
  const { closingDays } = useApi();
  const { organization, locations, hasAllLocations } = useDashboard();
  const form = useSchemaForm(importHolidaysInput, { country: organization.country ?? "", locationId });
  const { control } = form;
  const country = useWatch({ control, name: "country" });
  const regions = places.find(({ code }) => code === country)?.regions ?? [];

  async function save(input: ImportHolidaysInput) {
    const region = regions.find(({ code }) => code === input.region)?.code;
    const { length } = await closingDays.importHolidays.mutate({ ...input, region });
    toast.success(length > 0 ? `Added ${countOf(length, "public holiday")}` : "Those days are closed already");
    onClose();
  }

  return (
    <Form form={form} save={save} verb="Import" onCancel={onClose}>
      <CountryField control={control} name="country" label="Country" codes={places.map(({ code }) => code)} />
      {regions.length > 0 && (
        <SelectField
          control={control}
          name="region"
          label="Region"
          none="National holidays only"
          options={regions.map(({ code, name }) => ({ value: code, label: name }))}
        />
      )}
      <SelectField
        control={control}
        name="locationId"
        label="Closes"
        none={hasAllLocations ? EVERYWHERE : undefined}
        options={optionsOf(locations)}
      />
    </Form>
  );
}

function ImportDialog(props: ImportProps): ReactNode {
  const places = useQuery(useQueries().closingDays.holidayPlaces.queryOptions());
  return (
    <Dialog title="Import public holidays" lead="From today to the end of next year." onClose={props.onClose}>
      <Loaded query={places} rows={3}>
        {(all) => <ImportForm places={all} {...props} />}
      </Loaded>
    </Dialog>
  );
}

export function ClosingDays({ locationId }: Whose): ReactNode {
  const { closingDays } = useApi();
  const { locations, now, hasAllLocations } = useDashboard();
  const dateFrom = localDate(now, useHomeZone());
  const [importing, setImporting] = useState(false);
  return (
    <RuleSection<ClosingDay>
      title="Closing days"
      lead="Whole days on which nothing can be booked."
      noun="closing day"
      consequence="Its days open again, at every location that it closed."
      procedures={closingDays}
      filter={{ locationId: locationId ? [locationId] : undefined, dateFrom }}
      describe={(day) => ({
        title: day.name,
        locked: !day.locationId && !hasAllLocations,
        detail: formatDates(day.startDate, day.endDate),
        badge: day.locationId !== (locationId ?? null) && (
          <Badge>{day.locationId ? locations.find(({ id }) => id === day.locationId)?.name : EVERYWHERE}</Badge>
        ),
      })}
      form={(props) => <ClosingDayForm locationId={locationId} {...props} />}
      actions={
        <Button size="small" icon={Download} onClick={() => setImporting(true)}>
          Public holidays
        </Button>
      }
    >
      {importing && <ImportDialog locationId={locationId} onClose={() => setImporting(false)} />}
    </RuleSection>
  );
}
