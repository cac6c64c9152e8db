"use client";

import type { ReactNode } from "react";
import type { Control, FieldValues } from "react-hook-form";
import { TextAreaField } from "@/components/ui/fields";

interface Notes {
  internalNotes?: string | null;
  publicNotes?: string | null;
}

export function NoteFields<Values extends Notes>(props: { control: Control<Values, unknown, FieldValues> }): ReactNode {
  const control = props.control as unknown as Control<Notes>;
  return (
    <>
      <TextAreaField
        control={control}
        name="internalNotes"
        label="Internal note"
        optional
        rows={2}
        hint="Only staff see it."
      />
      <TextAreaField
        control={control}
        name="publicNotes"
        label="Note to the customer"
        optional
        rows={2}
        hint="Shown on the booking’s page and in its emails."
      />
    </>
  );
}
