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
import type { Order } from "./choices";
import { holdToken, inTurn, useHold } from "./hold";
import { HoldStatus } from "./hold-status";
import { tabMemory } from "./tab-memory";

const typedDetails = tabMemory<GuestDetails | false>("details", () => false);

function prefilled(search: Pick<URLSearchParams, "get">): GuestDetails {
  const given = (name: string) => search.get(name) ?? "";
  // A plus sign in an address arrives as a space.
  const withPlus = (name: string) =>
    given(name)
      .trimEnd()
      .replace(name === "phone" ? /^ / : / /g, "+");
  return {
    customer: {
      firstName: given("firstName"),
      lastName: given("lastName"),
      email: withPlus("email"),
      phone: withPlus("phone"),
    },
    notes: "",
  };
}

export function DetailsStep({ order, startsAt }: { order: Order; startsAt: string }): ReactNode {
  const { visit, timeZone } = order;
  const api = useApi();
  const router = useRouter();
  const hold = useHold(visit, startsAt);
  const [booked, setBooked] = useState(false);
  const form = useSchemaForm(guestDetails, prefilled(useSearchParams()));
  const { control } = form;

  useEffect(() => {
    const typed = typedDetails.get();
    if (typed) form.reset(typed);
    return form.subscribe({ formState: { values: true }, callback: ({ values }) => typedDetails.set(values) });
  }, [form]);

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
      if (code !== "SLOT_UNAVAILABLE" || reason === "CUSTOMER_LIMIT") throw error;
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
          <TextField control={control} name="customer.firstName" label="First name" autoComplete="given-name" />
          <TextField control={control} name="customer.lastName" label="Last name" autoComplete="family-name" />
        </FieldRow>
        <TextField
          control={control}
          name="customer.email"
          label="Email"
          type="email"
          autoComplete="email"
          hint="Your confirmation goes here."
        />
        <TextField control={control} name="customer.phone" label="Phone" optional type="tel" autoComplete="tel" />
        <TextAreaField control={control} name="notes" label="Anything we should know?" optional />
      </Form>
    </>
  );
}
