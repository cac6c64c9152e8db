"use client";

import type { ReactNode } from "react";
import type { Control, FieldValues } from "react-hook-form";
import type * as z from "zod";
import { FieldRow } from "@/components/ui/field";
import { TextField } from "@/components/ui/fields";
import type { customerInput } from "@/lib/schemas/customers";

type Naming = { customer?: z.input<typeof customerInput> };

/** For a customer who is made along with their booking. */
export function NewCustomerFields<Values extends Naming>(props: {
  control: Control<Values, unknown, FieldValues>;
}): ReactNode {
  const field = { control: props.control as unknown as Control<Naming>, autoComplete: "off" };
  return (
    <FieldRow tight>
      <TextField {...field} name="customer.firstName" label="First name" />
      <TextField {...field} name="customer.lastName" label="Last name" />
      <TextField {...field} name="customer.email" label="Email" optional type="email" />
      <TextField {...field} name="customer.phone" label="Phone" optional type="tel" />
    </FieldRow>
  );
}
