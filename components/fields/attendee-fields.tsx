"use client";

import { UserPlus, X } from "lucide-react";
import type { ReactNode } from "react";
import { useFieldArray, type Control, type FieldValues } from "react-hook-form";
import type * as z from "zod";
import { Button, IconButton } from "@/components/ui/button";
import { FieldRow } from "@/components/ui/field";
import { TextField } from "@/components/ui/fields";
import { useWords } from "@/components/ui/locale";
import { LIMITS } from "@/lib/limits";
import type { attendees } from "@/lib/schemas/bookings";

type Attending = { attendees?: z.input<typeof attendees> };

export function AttendeeFields<Values extends Attending>(props: {
  control: Control<Values, unknown, FieldValues>;
  /** The part of the form that has them, with its dot. */
  within?: string;
}): ReactNode {
  const control = props.control as unknown as Control<Attending>;
  const { details } = useWords();
  const name = `${props.within ?? ""}attendees` as "attendees";
  const { fields: rows, append, remove } = useFieldArray({ control, name });
  return (
    <>
      {rows.map(({ id }, index) => (
        <div key={id} className="flex gap-1 rounded-box border p-3 pr-1">
          <div className="min-w-0 flex-1">
            <FieldRow>
              <TextField
                control={control}
                name={`${name}.${index}.name`}
                label={details.attendeeName(index + 1)}
                autoComplete="off"
                autoFocus={!rows[index]?.name}
              />
              <TextField
                control={control}
                name={`${name}.${index}.email`}
                label={details.attendeeEmail(index + 1)}
                optional
                type="email"
                autoComplete="off"
              />
            </FieldRow>
          </div>
          <IconButton
            icon={X}
            label={details.removeAttendee(index + 1)}
            className="-mt-2"
            onClick={() => remove(index)}
          />
        </div>
      ))}
      {rows.length < LIMITS.attendees && (
        <Button icon={UserPlus} onClick={() => append({ name: "", email: "" }, { shouldFocus: false })}>
          {details.addAttendee}
        </Button>
      )}
    </>
  );
}

export function attendeeLines(all: { name: string; email: string | null }[]): string {
  return all.map(({ name, email }) => (email ? `${name} (${email})` : name)).join("\n");
}
