"use client";

import { ReceiptText } from "lucide-react";
import type { ReactNode } from "react";
import { useApi } from "@/components/api";
import { NumberField, TextField, TickField } from "@/components/ui/fields";
import { Form, valuesFor } from "@/components/ui/form";
import { useRecordForm } from "@/components/ui/record-form";
import { Empty } from "@/components/ui/states";
import { createTaxRateInput, type CreateTaxRateInput, type TaxRate } from "@/lib/schemas/pricing";
import { saving, type SharedFormProps } from "../shared-record";
import { SharedRecordTable } from "../shared-record-table";

function TaxRateForm(props: SharedFormProps<TaxRate>): ReactNode {
  const form = useRecordForm(
    createTaxRateInput,
    props.record ? valuesFor(createTaxRateInput, props.record) : { name: "VAT", included: true },
  );
  const { control } = form;
  return (
    <Form form={form} {...saving<CreateTaxRateInput>(useApi().taxRates, props)}>
      <TextField
        control={control}
        name="name"
        label="Name"
        autoComplete="off"
        hint="Choose it on each service and add-on that has it."
      />
      <NumberField control={control} name="percent" label="Rate" unit="%" inputMode="decimal" />
      <TickField control={control} name="included" label="Included in prices" hint="Otherwise it is added to them." />
    </Form>
  );
}

export function TaxRates(): ReactNode {
  return (
    <SharedRecordTable
      noun="tax rate"
      consequence="Only one that no service or add-on has can be deleted. Orders keep their tax."
      permission="catalog:write"
      procedures={useApi().taxRates}
      Form={TaxRateForm}
      by="name"
      columns={[
        { title: "Name", sort: "name", cell: ({ name }) => name },
        { title: "Rate", cell: ({ percent }) => `${percent}%` },
        { title: "In prices", cell: ({ included }) => (included ? "Included" : "Added") },
      ]}
      empty={
        <Empty icon={ReceiptText} title="No tax rates yet" lead="Receipts and invoices show the tax of each rate." />
      }
    />
  );
}
