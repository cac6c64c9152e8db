"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Ticket } from "lucide-react";
import { type ReactNode, useState } from "react";
import type * as z from "zod";
import { useApi, useQueries } from "@/components/api";
import { Facts } from "@/components/ui/card";
import { FieldRow } from "@/components/ui/field";
import { DateField, NumberField, TextField } from "@/components/ui/fields";
import { Form, valuesFor } from "@/components/ui/form";
import { useRecordForm } from "@/components/ui/record-form";
import { useListState } from "@/components/ui/list-state";
import { Empty } from "@/components/ui/states";
import { Aside, Table } from "@/components/ui/table";
import { ShownError } from "@/lib/failure";
import type { Customer } from "@/lib/schemas/customers";
import { createPassInput, type Pass } from "@/lib/schemas/pricing";
import { formatDate } from "@/lib/time/format";
import { CustomerPicker } from "../customers/customer-picker";
import { type SharedFormProps, useSharedRecord } from "../shared-record";
import { ForServices, ServicesField } from "./words";

const passDetails = createPassInput.omit({ customerId: true });

function PassForm({ record, onClose }: SharedFormProps<Pass>): ReactNode {
  const { passes } = useApi();
  const [customer, setCustomer] = useState<Customer>();
  const form = useRecordForm(passDetails, record ? valuesFor(passDetails, record) : { name: "", uses: 10 });
  const { control } = form;

  async function save(input: z.output<typeof passDetails>, edited: Partial<typeof input>) {
    if (record) await passes.update.mutate({ ...edited, id: record.id });
    else if (customer) await passes.create.mutate({ ...input, customerId: customer.id });
    else throw new ShownError("Choose the customer whose pass it is.");
    onClose();
  }

  return (
    <>
      {record ? (
        <Facts facts={{ Customer: record.customerName, Left: `${record.usesLeft} of ${record.uses}` }} />
      ) : (
        <CustomerPicker label="Customer" value={customer} onChange={setCustomer} />
      )}
      <Form form={form} save={save} verb={record ? "Save changes" : "Add"} onCancel={onClose}>
        <TextField
          control={control}
          name="name"
          label="Name"
          autoComplete="off"
          hint="On a portal it is used once the customer has signed in."
        />
        <FieldRow tight>
          <NumberField control={control} name="uses" label="Bookings" />
          <DateField control={control} name="endDate" label="Last day" optional />
        </FieldRow>
        <ServicesField control={control} name="serviceIds" />
      </Form>
    </>
  );
}

export function Passes(): ReactNode {
  const { open, add, panel } = useSharedRecord({
    noun: "pass",
    consequence: "The uses that are left are lost. What it has paid for stays paid.",
    permission: "orders:write",
    procedures: useApi().passes,
    Form: PassForm,
    isOfCustomer: true,
  });
  const list = useListState(["createdAt", "name"], "desc");
  const query = useQuery(useQueries().passes.list.queryOptions(list.input, { placeholderData: keepPreviousData }));
  return (
    <>
      <Table
        {...{ list, query, open }}
        searchLabel="Search by customer or name"
        filters={add}
        columns={[
          { title: "Customer", cell: ({ customerName }) => customerName },
          {
            title: "Pass",
            sort: "name",
            cell: ({ name, serviceIds }) => (
              <>
                {name}
                <Aside>
                  <ForServices ids={serviceIds} />
                </Aside>
              </>
            ),
          },
          { title: "Left", cell: ({ usesLeft, uses }) => `${usesLeft} of ${uses}` },
          {
            title: "Last day",
            minor: true,
            cell: ({ endDate }) => endDate && formatDate(endDate, { width: "short", weekday: false }),
          },
        ]}
        empty={
          <Empty
            icon={Ticket}
            title="No passes yet"
            lead="A number of bookings that a customer has paid for in advance."
          />
        }
      />
      {panel}
    </>
  );
}
