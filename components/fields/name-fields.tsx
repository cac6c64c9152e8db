"use client";

import type { ReactNode } from "react";
import type { FieldValues } from "react-hook-form";
import type { Binding } from "@/components/ui/binding";
import { FieldRow } from "@/components/ui/field";
import { TextField } from "@/components/ui/fields";
import type { Text } from "@/components/ui/inputs";
import { useWords } from "@/components/ui/locale";

interface Props<Values extends FieldValues> {
  control: Binding<Values, Text>["control"];
  firstName: Binding<Values, Text>["name"];
  lastName: Binding<Values, Text>["name"];
  /** By MitID, and so not to be changed. */
  isVerified?: boolean;
}

export function NameFields<Values extends FieldValues>({
  control,
  firstName,
  lastName,
  isVerified: readOnly,
}: Props<Values>): ReactNode {
  const { details } = useWords();
  return (
    <FieldRow tight>
      <TextField
        control={control}
        name={firstName}
        label={details.firstName}
        autoComplete="given-name"
        readOnly={readOnly}
        hint={readOnly && details.verified}
      />
      <TextField
        control={control}
        name={lastName}
        label={details.lastName}
        autoComplete="family-name"
        readOnly={readOnly}
      />
    </FieldRow>
  );
}
