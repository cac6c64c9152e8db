"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useApi, useQueries } from "@/components/api";
import { Section } from "@/components/ui/card";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { FieldRow } from "@/components/ui/field";
import { DurationField, NumberField, TextAreaField, TextField, TicksField } from "@/components/ui/fields";
import { Form, useSchemaForm } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";
import { useReadOnly } from "@/components/ui/read-only";
import { useRecordForm } from "@/components/ui/record-form";
import { Loaded } from "@/components/ui/states";
import { connectStripeInput, type StripeStatus } from "@/lib/schemas/orders";
import { updateOrganizationInput } from "@/lib/schemas/organizations";
import { useDashboard } from "../context";
import { FieldsField } from "../fields/fields-editor";
import { ForAdmins, useSaveSettings } from "./for-admins";

const METHODS = [
  { value: "ON_SITE", label: "On site" },
  { value: "INVOICE", label: "By invoice" },
  { value: "ONLINE", label: "Online, through Stripe" },
];

function StripeSection({ connected, isLive, hasCallbacks }: StripeStatus): ReactNode {
  const { connect, disconnect } = useApi().stripeAccount;
  const readOnly = useReadOnly();
  const form = useSchemaForm(connectStripeInput, { secretKey: "" });
  return (
    <Section
      title="Stripe"
      lead="Customers pay on Stripe’s own page, straight into your account."
      actions={
        connected &&
        !readOnly && (
          <ConfirmButton
            size="small"
            question="Disconnect Stripe?"
            consequence="Portals stop asking for deposits, and refunds must be made by hand."
            verb="Disconnect"
            run={() => disconnect.mutate({})}
          >
            Disconnect
          </ConfirmButton>
        )
      }
    >
      {connected && (
        <Notice tone={isLive ? "good" : "warning"}>
          {isLive ? "Connected." : "Connected with a test key, so no real money is moved."}{" "}
          {!hasCallbacks && "Stripe cannot call this server back, so it is asked each minute."}
        </Notice>
      )}
      <Form
        form={form}
        save={(input) => connect.mutate(input).then(() => form.reset())}
        verb={connected ? "Change key" : "Connect"}
      >
        <TextField
          control={form.control}
          name="secretKey"
          label="Secret key"
          type="password"
          autoComplete="new-password"
          hint="From Stripe’s dashboard, under Developers, API keys. It is stored encrypted."
        />
      </Form>
    </Section>
  );
}

export function PaymentSettings(): ReactNode {
  const { paymentMethods, paymentMinutes, invoiceDays, sellerDetails, orderFields } = useDashboard().organization;
  const query = useQuery(useQueries().stripeAccount.get.queryOptions({}));
  const form = useRecordForm(updateOrganizationInput, {
    paymentMethods,
    paymentMinutes,
    invoiceDays,
    sellerDetails,
    orderFields,
  });
  const { control } = form;
  return (
    <ForAdmins>
      <Loaded query={query}>{(status) => <StripeSection {...status} />}</Loaded>
      <Section title="Checkout" lead="Deposits and cancellation fees are set on each service.">
        <Form form={form} save={useSaveSettings()} verb="Save changes">
          <TicksField
            control={control}
            name="paymentMethods"
            label="Customers can pay"
            hint="Where no deposit is asked for."
            options={METHODS}
          />
          <FieldRow>
            <DurationField control={control} name="paymentMinutes" label="An unpaid booking keeps its time for" />
            <NumberField control={control} name="invoiceDays" label="An invoice is due after" unit="days" />
          </FieldRow>
          <TextAreaField
            control={control}
            name="sellerDetails"
            label="On receipts and invoices"
            optional
            hint="Your address, tax number and bank account."
          />
          <FieldsField
            control={control}
            name="orderFields"
            label="Asked once at checkout"
            hint="Answers are printed on receipts and invoices: a billing address, say."
          />
        </Form>
      </Section>
    </ForAdmins>
  );
}
