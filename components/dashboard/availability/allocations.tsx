"use client";

import { useMutation } from "@tanstack/react-query";
import { useState, type ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { toast } from "sonner";
import { useApi } from "@/components/api";
import { FieldRow } from "@/components/ui/field";
import { DateField, NumberField, SelectField, TimeField, WeekdaysField } from "@/components/ui/fields";
import { Form, tidied, valuesFor } from "@/components/ui/form";
import { useRecordForm } from "@/components/ui/record-form";
import { optionsOf, Tick } from "@/components/ui/inputs";
import { Badge } from "@/components/ui/notice";
import { useReadOnly } from "@/components/ui/read-only";
import { Segments } from "@/components/ui/tabs";
import { messageOf } from "@/lib/failure";
import { describeAllocation } from "@/lib/rule-words";
import { createAllocationInput, type Allocation, type CreateAllocationInput } from "@/lib/schemas/allocations";
import { countOf } from "@/lib/words";
import { among, useDashboard } from "../context";
import { OutsideHoursBadge, OutsideHoursWarning } from "./outside-hours";
import type { RuleOwner } from "./owner";
import { RuleSection, type RuleFormProps } from "./rule-section";

const KINDS = [
  { value: "weekly", label: "Every week" },
  { value: "single", label: "One date" },
] as const;

const SCHEMAS = {
  weekly: tidied(createAllocationInput, (rule) => ({ ...rule, date: null, weekdays: rule.weekdays ?? [] })),
  single: tidied(createAllocationInput, (rule) => ({
    ...rule,
    date: rule.date ?? "",
    weekdays: null,
    startDate: null,
    endDate: null,
  })),
};

type Times = Partial<Record<"serviceId" | "resourceId" | "date" | "startTime" | "endTime", string | null>> & {
  weekdays?: string[] | null;
};

function timesOf({ serviceId, resourceId, date, weekdays, startTime: start, endTime: end }: Times): object {
  const windows = date ? [{ start, end }] : weekdays?.map((day) => ({ day, start, end }));
  return { kind: "ALLOCATION", serviceId, resourceId, date, windows };
}

function AllocationForm({ owner, rule, onClose }: RuleFormProps<Allocation> & { owner: RuleOwner }): ReactNode {
  const { allocations } = useApi();
  const { services, resources, access } = useDashboard();
  const [kind, setKind] = useState<keyof typeof SCHEMAS>(rule?.date ? "single" : "weekly");
  const { serviceId, resourceId } = owner.fields;
  const form = useRecordForm(SCHEMAS[kind], {
    ...(rule
      ? valuesFor(createAllocationInput, rule)
      : { serviceId, resourceId, startTime: "09:00", endTime: "12:00" }),
    date: rule?.date ?? owner.today,
    startDate: rule?.startDate ?? owner.today,
  });
  const { control } = form;
  const typed = useWatch({ control });

  async function save(input: CreateAllocationInput, edited: Partial<CreateAllocationInput>) {
    // The other kind takes its dates from fields that may not have been touched.
    const changes = Boolean(rule?.date) === (kind === "single") ? edited : input;
    await (rule ? allocations.update.mutate({ ...changes, id: rule.id }) : allocations.create.mutate(input));
    onClose();
  }

  const providers = among(resources, services.find(({ id }) => id === serviceId)?.resourceIds);
  const offered = services.filter(({ resourceIds, roomIds }) => [...resourceIds, ...roomIds].includes(owner.id));
  return (
    <Form form={form} save={save} verb="Save" onCancel={onClose}>
      <Segments label="How often" options={KINDS} value={kind} onChange={setKind} />
      {kind === "weekly" ? (
        <WeekdaysField control={control} name="weekdays" label="On" />
      ) : (
        <DateField control={control} name="date" label="Date" />
      )}
      <FieldRow tight>
        <TimeField control={control} name="startTime" label="From" />
        <TimeField control={control} name="endTime" label="Until" />
        {kind === "weekly" && <DateField control={control} name="startDate" label="Start date" />}
        {kind === "weekly" && <DateField control={control} name="endDate" label="End date" optional />}
      </FieldRow>
      {serviceId ? (
        <SelectField
          control={control}
          name="resourceId"
          label="With"
          none="Anyone who provides it"
          options={optionsOf(providers)}
        />
      ) : (
        <SelectField control={control} name="serviceId" label="For" none="Any service" options={optionsOf(offered)} />
      )}
      {!access.resourceId && (
        <NumberField
          control={control}
          name="bookingsPerSlot"
          label="Seats at each time"
          optional
          hint="The service’s own number if empty."
        />
      )}
      <OutsideHoursWarning rule={timesOf({ ...typed, date: kind === "single" ? typed.date : null })} />
    </Form>
  );
}

interface Props {
  owner: RuleOwner;
  /** Whether the owner can be booked only inside its allocations. */
  only: boolean;
  setOnly: (only: boolean) => Promise<unknown>;
}

export function Allocations({ owner, only, setOnly }: Props): ReactNode {
  const { allocations } = useApi();
  const { services, resources, access } = useDashboard();
  const readOnly = useReadOnly();
  const change = useMutation({ mutationFn: setOnly, onError: (error) => toast.error(messageOf(error)) });

  function describe(rule: Allocation) {
    const service = services.find(({ id }) => id === rule.serviceId);
    const resource = resources.find(({ id }) => id === rule.resourceId);
    const partner = owner.kind === "service" ? resource && `With ${resource.name}` : service && `For ${service.name}`;
    const inEffect = service?.availabilityType === "ALLOCATION" || resource?.onlyAllocated;
    return {
      title: describeAllocation(rule, owner.today),
      detail: [partner, rule.bookingsPerSlot && countOf(rule.bookingsPerSlot, "seat")].filter(Boolean).join(" · "),
      badge: inEffect ? <OutsideHoursBadge rule={timesOf(rule)} /> : <Badge tone="warning">Not in effect</Badge>,
    };
  }

  return (
    <RuleSection<Allocation>
      title="Allocations"
      lead="Set times, such as a class timetable or a shift."
      noun="allocation"
      consequence="Bookings that were made in it stay."
      procedures={allocations}
      filter={owner.filter}
      describe={describe}
      form={(props) => <AllocationForm owner={owner} {...props} />}
    >
      <Tick
        label="Can be booked only inside allocations"
        hint="Hours and blocks still apply."
        value={change.isIdle || change.isError ? only : change.variables}
        onChange={change.mutate}
        disabled={readOnly || Boolean(access.resourceId)}
      />
    </RuleSection>
  );
}
