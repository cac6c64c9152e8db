"use client";

import { Tags } from "lucide-react";
import type { ReactNode } from "react";
import { useApi } from "@/components/api";
import { LabelChip } from "@/components/dashboard/labelling";
import { ColorField } from "@/components/ui/color-field";
import { NumberField, TextField, TickField } from "@/components/ui/fields";
import { Form, valuesFor } from "@/components/ui/form";
import { Badge } from "@/components/ui/notice";
import { useRecordForm } from "@/components/ui/record-form";
import { Empty } from "@/components/ui/states";
import { createLabelInput, type CreateLabelInput, type Label } from "@/lib/schemas/labels";
import { countOf } from "@/lib/words";
import { saving, type SharedFormProps } from "../shared-record";
import { SharedRecordTable } from "../shared-record-table";

function LabelForm(props: SharedFormProps<Label>): ReactNode {
  const { record } = props;
  const form = useRecordForm(
    createLabelInput,
    record ? valuesFor(createLabelInput, record) : { name: "", active: true },
  );
  const { control } = form;
  return (
    <Form form={form} {...saving<CreateLabelInput>(useApi().labels, props)}>
      <TextField control={control} name="name" label="Name" autoComplete="off" />
      <TextField control={control} name="description" label="Description" optional autoComplete="off" />
      <ColorField control={control} name="color" label="Colour" optional />
      <NumberField
        control={control}
        name="tier"
        label="Tier"
        optional
        hint="Service groups with a label of tier 1 are tried first, then tier 2, and those without one last."
      />
      <TickField
        control={control}
        name="active"
        label="Active"
        hint="One that is not stays where it is, but cannot be put on more."
      />
    </Form>
  );
}

export function Labels(): ReactNode {
  return (
    <SharedRecordTable
      noun="label"
      consequence="Only a label that is on nothing can be deleted."
      permission="catalog:write"
      procedures={useApi().labels}
      Form={LabelForm}
      by="name"
      columns={[
        {
          title: "Name",
          sort: "name",
          cell: (label) => (
            <>
              <LabelChip label={label} /> {!label.active && <Badge>Inactive</Badge>}
            </>
          ),
        },
        { title: "Description", minor: true, cell: ({ description }) => description },
        { title: "Tier", cell: ({ tier }) => tier },
        { title: "Used", cell: ({ usageCount }) => countOf(usageCount, "time") },
      ]}
      empty={
        <Empty
          icon={Tags}
          title="No labels yet"
          lead="Put them on portals, groups, services and staff, and filter the lists by them."
        />
      }
    />
  );
}
