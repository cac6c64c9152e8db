import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { useApi, useQueries } from "@/components/api";
import { NO_LIMIT } from "@/components/dashboard/catalog/shared-fields";
import { useDashboard } from "@/components/dashboard/context";
import { LabelsField } from "@/components/dashboard/labelling";
import { useMeetingWords } from "@/components/dashboard/meeting-words";
import { Folded } from "@/components/ui/field";
import { DurationField, KeywordsField, TextField, TicksField } from "@/components/ui/fields";
import { Form, valuesFor } from "@/components/ui/form";
import { optionsOf } from "@/components/ui/inputs";
import { Notice } from "@/components/ui/notice";
import { useRecordForm } from "@/components/ui/record-form";
import { Loaded } from "@/components/ui/states";
import { Aside } from "@/components/ui/table";
import { createServiceGroupInput, type CreateServiceGroupInput, type ServiceGroup } from "@/lib/schemas/groups";
import { countOf } from "@/lib/words";
import { MembershipList } from "./memberships";
import { saving, type SharedFormProps } from "@/components/dashboard/shared-record";
import { useStaffOptions } from "./staff-options";

/** Here, unlike in the trigger, an empty list means none. */
function levelWarning({ meetingTypes = [], locationIds = [] }: Partial<ServiceGroup["serviceLevel"]> = {}):
  string | undefined {
  if (meetingTypes.length === 0) return "With no meeting type ticked, this group takes no meetings.";
  if (meetingTypes.includes("PHYSICAL") && locationIds.length === 0)
    return "With no location ticked, this group takes no meetings in person.";
}

function Part({ title, lead, children }: { title: string; lead: string; children: ReactNode }): ReactNode {
  return (
    <section aria-label={title} className="space-y-4 border-t pt-4">
      <h3 className="font-semibold">
        {title}
        <Aside>{lead}</Aside>
      </h3>
      {children}
    </section>
  );
}

function PresentMembers({ id }: { id: string }): ReactNode {
  const query = useQuery(useQueries().serviceGroups.members.queryOptions({ id }));
  return (
    <Loaded query={query} rows={2}>
      {(members) => <MembershipList memberships={members} />}
    </Loaded>
  );
}

export function ServiceGroupForm(props: SharedFormProps<ServiceGroup>): ReactNode {
  const { record } = props;
  const { services, locations, customerTypes, competenceGroups } = useDashboard();
  const form = useRecordForm(
    createServiceGroupInput,
    record ? valuesFor(createServiceGroupInput, record) : { name: "" },
  );
  const { control } = form;
  const level = useWatch({ control, name: "serviceLevel" });
  const warning = levelWarning(level);
  return (
    <Form form={form} {...saving<CreateServiceGroupInput>(useApi().serviceGroups, props)}>
      <TextField control={control} name="name" label="Name" autoComplete="off" />
      <TextField control={control} name="description" label="Description" optional autoComplete="off" />
      <TextField control={control} name="email" label="Team email" optional type="email" autoComplete="off" />
      <LabelsField control={control} name="labelIds" />
      <Part title="What it takes" lead="Its service level. Nothing ticked means none.">
        <TicksField
          control={control}
          name="serviceLevel.meetingTypes"
          label="Meeting types"
          options={useMeetingWords().options}
        />
        {level?.meetingTypes?.includes("PHYSICAL") && (
          <TicksField
            control={control}
            name="serviceLevel.locationIds"
            label="In person at"
            options={optionsOf(locations)}
          />
        )}
        {warning && <Notice tone="warning">{warning}</Notice>}
        <DurationField
          control={control}
          name="maxMinutesPerDay"
          label="Booked time a day"
          placeholder={NO_LIMIT}
          hint="For each member who has no limit of their own."
        />
      </Part>
      <Part title="When it steps in" lead="Its trigger. Each list must match, and nothing ticked matches anything.">
        <TicksField
          control={control}
          name="trigger.locationIds"
          label="For customers of"
          options={optionsOf(locations)}
          empty="There is no location yet."
        />
        {customerTypes.length > 0 && (
          <TicksField
            control={control}
            name="trigger.customerTypeIds"
            label="Customer types"
            options={optionsOf(customerTypes)}
          />
        )}
        <TicksField
          control={control}
          name="trigger.serviceIds"
          label="Services"
          options={optionsOf(services)}
          empty="There is no service yet."
        />
      </Part>
      <Part title="Members" lead="Each takes only the services that they are qualified for.">
        {competenceGroups.length > 0 && (
          <TicksField
            control={control}
            name="competenceGroupIds"
            label="Everyone in"
            options={optionsOf(competenceGroups)}
          />
        )}
        <KeywordsField
          control={control}
          name="skills"
          label="Everyone with all of these skills"
          optional
          hint="With commas between them."
        />
        <TicksField
          control={control}
          name="resourceIds"
          label="Assigned"
          options={useStaffOptions(record?.resourceIds)}
          empty="There are no staff yet."
        />
      </Part>
      {record && (
        <Folded title={`${countOf(record.memberCount, "member")} now`} summary="Who they are, and why">
          <PresentMembers id={record.id} />
        </Folded>
      )}
    </Form>
  );
}
