"use client";

import { ShoppingBag } from "lucide-react";
import type { ReactNode } from "react";
import { useApi } from "@/components/api";
import { FieldRow } from "@/components/ui/field";
import { MoneyField, NumberField, SelectField, TextField, TickField } from "@/components/ui/fields";
import { Form, valuesFor } from "@/components/ui/form";
import { useRecordForm } from "@/components/ui/record-form";
import { optionsOf } from "@/components/ui/inputs";
import { Badge } from "@/components/ui/notice";
import { Empty } from "@/components/ui/states";
import { formatMoney } from "@/lib/money";
import { type AddOn, createAddOnInput, type CreateAddOnInput } from "@/lib/schemas/pricing";
import { useDashboard } from "../context";
import { saving, type SharedFormProps } from "../shared-record";
import { SharedRecordTable } from "../shared-record-table";
import { ForServices, ServicesField } from "./words";

function AddOnForm(props: SharedFormProps<AddOn>): ReactNode {
  const { organization, taxRates } = useDashboard();
  const form = useRecordForm(
    createAddOnInput,
    props.record ? valuesFor(createAddOnInput, props.record) : { name: "", maxQuantity: 1, active: true },
  );
  const { control } = form;
  return (
    <Form form={form} {...saving<CreateAddOnInput>(useApi().addOns, props)}>
      <TextField control={control} name="name" label="Name" autoComplete="off" />
      <TextField control={control} name="description" label="Description" optional autoComplete="off" />
      <FieldRow tight>
        <MoneyField control={control} name="price" label="Price" currency={organization.currency} />
        <NumberField control={control} name="maxQuantity" label="Most for one booking" />
      </FieldRow>
      {taxRates.length > 0 && (
        <SelectField control={control} name="taxRateId" label="Tax" none="None" options={optionsOf(taxRates)} />
      )}
      <ServicesField control={control} name="serviceIds" />
      <TickField control={control} name="active" label="On sale" />
    </Form>
  );
}

export function AddOns(): ReactNode {
  return (
    <SharedRecordTable
      noun="add-on"
      consequence="Orders keep it as it was sold."
      permission="catalog:write"
      procedures={useApi().addOns}
      Form={AddOnForm}
      by="name"
      columns={[
        {
          title: "Name",
          sort: "name",
          cell: ({ name, active }) => (
            <>
              {name} {!active && <Badge>Not on sale</Badge>}
            </>
          ),
        },
        { title: "Price", cell: ({ price }) => formatMoney(price) },
        { title: "For", minor: true, cell: ({ serviceIds }) => <ForServices ids={serviceIds} /> },
      ]}
      empty={
        <Empty
          icon={ShoppingBag}
          title="No add-ons yet"
          lead="What customers can buy along with a booking: a mat, lunch, a hair mask."
        />
      }
    />
  );
}
