"use client";

import { IdCard } from "lucide-react";
import type { ReactNode } from "react";
import { useApi } from "@/components/api";
import { NO_LIMIT } from "@/components/dashboard/catalog/shared-fields";
import { among, useDashboard } from "@/components/dashboard/context";
import { DurationField, TextField, TickField, TicksField } from "@/components/ui/fields";
import { Form, valuesFor } from "@/components/ui/form";
import { optionsOf } from "@/components/ui/inputs";
import { Badge } from "@/components/ui/notice";
import { useRecordForm } from "@/components/ui/record-form";
import { Empty } from "@/components/ui/states";
import { createCustomerTypeInput, type CreateCustomerTypeInput, type CustomerType } from "@/lib/schemas/customer-types";
import { formatDuration } from "@/lib/time/format";
import { namesOf } from "@/lib/words";
import { saving, type SharedFormProps } from "../shared-record";
import { SharedRecordTable } from "../shared-record-table";

function TypeForm(props: SharedFormProps<CustomerType>): ReactNode {
  const { record } = props;
  const form = useRecordForm(
    createCustomerTypeInput,
    record ? valuesFor(createCustomerTypeInput, record) : { name: "" },
  );
  const { control } = form;
  return (
    <Form form={form} {...saving<CreateCustomerTypeInput>(useApi().customerTypes, props)}>
      <TextField control={control} name="name" label="Name" autoComplete="off" />
      <TickField
        control={control}
        name="isDefault"
        label="The default"
        hint="For everyone who has no type. Visitors cannot pick a type that gives more than it does: that must come from their record or sign-in."
      />
      <TicksField
        control={control}
        name="serviceIds"
        label="Sees"
        hint="With none ticked, all services."
        options={optionsOf(useDashboard().services)}
        empty="There is no service yet."
      />
      <DurationField control={control} name="maxDurationMinutes" label="Longest meeting" placeholder={NO_LIMIT} />
    </Form>
  );
}

export function CustomerTypes(): ReactNode {
  const { services } = useDashboard();
  return (
    <SharedRecordTable
      noun="customer type"
      consequence="Its customers stay, without a type."
      permission="customers:write"
      procedures={useApi().customerTypes}
      Form={TypeForm}
      by="name"
      columns={[
        {
          title: "Name",
          sort: "name",
          cell: ({ name, isDefault }) => (
            <>
              {name} {isDefault && <Badge tone="good">Default</Badge>}
            </>
          ),
        },
        {
          title: "Sees",
          cell: ({ serviceIds }) => (serviceIds.length > 0 ? namesOf(among(services, serviceIds)) : "All services"),
        },
        {
          title: "Longest meeting",
          minor: true,
          cell: ({ maxDurationMinutes }) => maxDurationMinutes && formatDuration(maxDurationMinutes),
        },
      ]}
      empty={
        <Empty
          icon={IdCard}
          title="No customer types yet"
          lead="Private, business or student, say. Each can have its own services and advisors."
        />
      }
    />
  );
}
