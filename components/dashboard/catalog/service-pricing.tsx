"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { useQueries } from "@/components/api";
import { FieldRow, Folded } from "@/components/ui/field";
import { DurationField, MoneyField, SelectField, TickField, TicksField } from "@/components/ui/fields";
import { optionsOf } from "@/components/ui/inputs";
import { Notice } from "@/components/ui/notice";
import { useDashboard } from "../context";
import type { ServiceSectionProps } from "./service-details";

const PRICE_PER = [
  { value: "SEAT", label: "Each seat" },
  { value: "BOOKING", label: "The whole booking" },
];

function NeedsStripe(): ReactNode {
  const { data } = useQuery(useQueries().stripeAccount.get.queryOptions({}));
  return (
    data?.connected === false && (
      <Notice tone="warning">
        Portals ask for nothing in advance until Stripe is connected, under Settings, Payments.
      </Notice>
    )
  );
}

export function Pricing({ control }: ServiceSectionProps): ReactNode {
  const { organization, taxRates } = useDashboard();
  const [price, deposit, prepaid] = useWatch({ control, name: ["price", "deposit", "prepaid"] });
  const money = { control, optional: true, currency: price?.currency ?? organization.currency };
  return (
    <Folded title="Payment and cancellation fees" summary="What the price is for, tax, deposit and refunds">
      <FieldRow>
        <SelectField control={control} name="pricePer" label="The price is for" options={PRICE_PER} />
        <DurationField
          control={control}
          name="priceUnitMinutes"
          label="And for each"
          placeholder="Visit"
          hint="Each that is begun counts."
        />
        <MoneyField {...money} name="bookingFee" label="Booking fee" />
        {taxRates.length > 0 && (
          <SelectField control={control} name="taxRateId" label="Tax" none="None" options={optionsOf(taxRates)} />
        )}
      </FieldRow>
      <MoneyField
        {...money}
        name="deposit"
        label="Deposit"
        hint="Paid online before the booking stands. A no-show keeps it."
      />
      <TickField control={control} name="prepaid" label="All of it is paid in advance" />
      {(deposit ?? prepaid) && <NeedsStripe />}
      <FieldRow>
        <DurationField
          control={control}
          name="freeCancellationMinutes"
          label="Free to cancel or move until"
          hint="Before the start."
        />
        <MoneyField
          {...money}
          name="cancellationFee"
          label="Fee after that"
          hint="If empty, what is paid in advance."
        />
      </FieldRow>
      <TickField control={control} name="nonRefundable" label="Never refunded when the customer cancels" />
    </Folded>
  );
}

export function Companions({ control, ownId }: ServiceSectionProps & { ownId: string | undefined }): ReactNode {
  const options = optionsOf(useDashboard().services.filter(({ id }) => id !== ownId));
  if (options.length === 0) return null;
  return (
    <Folded
      title="Sold with other services"
      summary="Suggestions in the cart, and what can be booked for the same time"
    >
      <TicksField control={control} name="relatedServiceIds" label="Suggest" options={options} />
      <TicksField
        control={control}
        name="linkedServiceIds"
        label="Can be booked along with it"
        hint="A projector with a room, say. It is moved and cancelled with it."
        options={options}
      />
    </Folded>
  );
}
