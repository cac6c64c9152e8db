"use client";

import { useRouter, useSearchParams } from "next/navigation";
import { useEffect, useState, type ReactNode } from "react";
import { useApi } from "@/components/api";
import { FieldRow } from "@/components/ui/field";
import { TextAreaField, TextField } from "@/components/ui/fields";
import { Form, useSchemaForm } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";
import { refusalOf } from "@/lib/failure";
import { guestDetails, type GuestDetails } from "@/lib/schemas/portal-booking";
import type { Visitor } from "@/server/sign-in/offers";
import type { Order } from "./choices";
import { holdToken, inTurn, useHold } from "./hold";
import { HoldStatus } from "./hold-status";
import { prefilled, settledBy, typedDetails } from "./typed-details";

interface Props {
  order: Order;
  startsAt: string;
  visitor: Visitor | null;
}

export function DetailsStep({ order, startsAt, visitor }: Props): ReactNode {
  const { visit, timeZone } = order;
  const api = useApi();
  const router = useRouter();
  const hold = useHold(visit, startsAt);
  const [booked, setBooked] = useState(false);
  const form = useSchemaForm(guestDetails, prefilled(useSearchParams(), visitor));
  const { control } = form;

  useEffect(() => {
    const typed = typedDetails.get();
    const by = visitor?.userId ?? null;
    if (typed && typed.by === by)
      form.reset({ ...typed.details, customer: { ...typed.details.customer, ...settledBy(visitor) } });
    return form.subscribe({
      formState: { values: true },
      callback: ({ values }) => typedDetails.set({ by, details: values }),
    });
  }, [form, visitor]);

  // A session that has run out brings the sign-in step back.
  const signedOut = hold.state === "refused" && refusalOf(hold.error).code === "SIGN_IN_REQUIRED";
  useEffect(() => (signedOut ? router.refresh() : undefined), [signedOut, router]);

  async function book(details: GuestDetails) {
    try {
      const input = { ...visit, ...details, startsAt, timeZone, holdToken: holdToken.get() };
      const { managePath } = await inTurn(() => api.portal.book.mutate(input));
      setBooked(true);
      holdToken.forget();
      router.replace(`${managePath}?booked`);
    } catch (error) {
      const { code, reason } = refusalOf(error);
      // Another time is no help to someone who has reached their limit.
      const isTaken = code === "SLOT_UNAVAILABLE" && reason !== "CUSTOMER_LIMIT";
      if (!isTaken && code !== "SIGN_IN_REQUIRED") throw error;
      hold.lose(error);
    }
  }

  useEffect(() => (booked ? typedDetails.forget() : undefined), [booked]);
  if (booked) return <Notice tone="good">Booked. Fetching your confirmation…</Notice>;

  return (
    <>
      <HoldStatus hold={hold} order={order} startsAt={startsAt} />
      <Form form={form} save={book} verb="Confirm booking" look="wide">
        <FieldRow tight>
          <TextField
            control={control}
            name="customer.firstName"
            label="First name"
            autoComplete="given-name"
            readOnly={visitor?.nameIsVerified}
            hint={visitor?.nameIsVerified && "Verified by MitID."}
          />
          <TextField
            control={control}
            name="customer.lastName"
            label="Last name"
            autoComplete="family-name"
            readOnly={visitor?.nameIsVerified}
          />
        </FieldRow>
        <TextField
          control={control}
          name="customer.email"
          label="Email"
          type="email"
          autoComplete="email"
          hint="Your confirmation goes here."
          readOnly={visitor?.emailIsProven}
        />
        <TextField control={control} name="customer.phone" label="Phone" optional type="tel" autoComplete="tel" />
        <TextAreaField control={control} name="notes" label="Anything we should know?" optional />
      </Form>
    </>
  );
}
