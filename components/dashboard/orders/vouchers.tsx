"use client";

import { TicketPercent } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useApi } from "@/components/api";
import { Radios } from "@/components/ui/choice-inputs";
import { FieldRow, Labelled } from "@/components/ui/field";
import { DateField, MoneyField, NumberField, TextField } from "@/components/ui/fields";
import { Form, tidied, valuesFor } from "@/components/ui/form";
import { useRecordForm } from "@/components/ui/record-form";
import { Badge } from "@/components/ui/notice";
import { Empty } from "@/components/ui/states";
import { formatAmount } from "@/lib/money";
import { flag } from "@/lib/schemas/fields";
import { createVoucherInput, type CreateVoucherInput, type Voucher } from "@/lib/schemas/pricing";
import { formatDate } from "@/lib/time/format";
import { localDate } from "@/lib/time/zones";
import { NO_LIMIT } from "../catalog/shared-fields";
import { useDashboard, useHomeZone } from "../context";
import { saving, type SharedFormProps } from "../shared-record";
import { SharedRecordTable } from "../shared-record-table";
import { ForServices, ServicesField } from "./words";

const KINDS = [
  { value: "percent", label: "A percentage" },
  { value: "amount", label: "An amount" },
];

function VoucherForm(props: SharedFormProps<Voucher>): ReactNode {
  const { record } = props;
  const { currency } = useDashboard().organization;
  const [kind, setKind] = useState(record?.amountOff ? "amount" : "percent");
  const checked = createVoucherInput.superRefine(({ percentOff, amountOff }, context) => {
    if (!percentOff && !amountOff) flag(context, `${kind}Off`, "Required.");
  });
  const schema = tidied(checked, (typed) => ({ ...typed, [kind === "amount" ? "percentOff" : "amountOff"]: null }));
  const form = useRecordForm(schema, record ? valuesFor(createVoucherInput, record) : { code: "" });
  const { control } = form;
  return (
    <Form form={form} {...saving<CreateVoucherInput>(useApi().vouchers, props)}>
      <TextField
        control={control}
        name="code"
        label="Code"
        autoComplete="off"
        hint="What customers type. Case does not matter."
      />
      <FieldRow tight>
        <Labelled group label="Takes off">
          {() => <Radios options={KINDS} value={kind} onChange={setKind} />}
        </Labelled>
        {kind === "amount" ? (
          <MoneyField control={control} name="amountOff" label="Amount" currency={currency} />
        ) : (
          <NumberField control={control} name="percentOff" label="Percentage" unit="%" inputMode="decimal" />
        )}
        <DateField control={control} name="startDate" label="First day" optional />
        <DateField control={control} name="endDate" label="Last day" optional />
        <NumberField control={control} name="maxUses" label="Uses in all" placeholder={NO_LIMIT} />
        <NumberField control={control} name="maxUsesPerCustomer" label="For each customer" placeholder={NO_LIMIT} />
      </FieldRow>
      <ServicesField control={control} name="serviceIds" />
    </Form>
  );
}

function daysOf({ startDate, endDate }: Voucher): string {
  const day = (date: string) => formatDate(date, { width: "short", weekday: false });
  if (startDate && endDate) return `${day(startDate)} to ${day(endDate)}`;
  return startDate ? `From ${day(startDate)}` : endDate ? `Until ${day(endDate)}` : "Always";
}

function Code({ code, endDate, used, maxUses }: Voucher): ReactNode {
  const today = localDate(useDashboard().now, useHomeZone());
  const isUsedUp = Boolean(maxUses && used >= maxUses);
  return (
    <>
      {code} {endDate && endDate < today ? <Badge>Expired</Badge> : isUsedUp && <Badge>Used up</Badge>}
    </>
  );
}

export function Vouchers(): ReactNode {
  return (
    <SharedRecordTable
      noun="voucher"
      consequence="Its code stops working. Orders keep their discount."
      permission="orders:write"
      procedures={useApi().vouchers}
      Form={VoucherForm}
      by="code"
      columns={[
        { title: "Code", sort: "code", cell: (voucher) => <Code {...voucher} /> },
        {
          title: "Takes off",
          cell: ({ amountOff, percentOff }) => (amountOff ? formatAmount(amountOff) : `${percentOff}%`),
        },
        { title: "For", minor: true, cell: ({ serviceIds }) => <ForServices ids={serviceIds} /> },
        { title: "Works", minor: true, cell: daysOf },
        { title: "Used", cell: ({ used, maxUses }) => (maxUses ? `${used} of ${maxUses}` : used) },
      ]}
      empty={
        <Empty
          icon={TicketPercent}
          title="No vouchers yet"
          lead="A code that takes a percentage or an amount off an order."
        />
      }
    />
  );
}
