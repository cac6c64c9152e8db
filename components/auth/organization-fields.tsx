"use client";

import type { ReactNode } from "react";
import type { Control, FieldValues } from "react-hook-form";
import { FieldRow } from "@/components/ui/field";
import { CountryField, CurrencyField, TextField } from "@/components/ui/fields";
import { SlugField } from "@/components/ui/slug-field";
import { COUNTRIES } from "@/lib/countries";

type Basics = Record<"organizationName" | "slug" | "country" | "currency", string>;

interface Props<Values extends Basics> {
  control: Control<Values, unknown, FieldValues>;
  nameLabel: string;
}

/** What a new organization starts with, in any form that has these fields. */
export function OrganizationFields<Values extends Basics>({ control: whole, nameLabel }: Props<Values>): ReactNode {
  // react-hook-form cannot see that a form with more fields has these too.
  const control = whole as unknown as Control<Basics, unknown, FieldValues>;
  return (
    <>
      <TextField control={control} name="organizationName" label={nameLabel} autoComplete="organization" />
      <SlugField
        control={control}
        name="slug"
        from="organizationName"
        hint={(slug) => `Your portals will be under /book/${slug}`}
      />
      <FieldRow>
        <CountryField control={control} name="country" label="Country" codes={COUNTRIES} />
        <CurrencyField control={control} name="currency" label="Currency" />
      </FieldRow>
    </>
  );
}
