"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import type { Control, FieldValues } from "react-hook-form";
import { FOR_EDITING, useQueries } from "@/components/api";
import { TickField } from "@/components/ui/fields";
import { useSettled } from "@/components/ui/list-state";
import { Notice } from "@/components/ui/notice";
import { whoIsNotTold, whoIsTold } from "@/lib/recipient-words";
import { email } from "@/lib/schemas/fields";
import type { RecipientsInput } from "@/lib/schemas/messages";

interface Telling {
  notify?: boolean;
}

interface Props<Values extends Telling> {
  control: Control<Values, unknown, FieldValues>;
  about: RecipientsInput;
}

/** A form's `notify`. It names those whom the server would really write to, and says whom to ring instead. */
export function TellField<Values extends Telling>({ control, about }: Props<Values>): ReactNode {
  const typed = { email: email.safeParse(useSettled(about.email)).data, phone: useSettled(about.phone) };
  const { data = [] } = useQuery(
    useQueries().messages.recipients.queryOptions(
      { ...about, email: typed.email || undefined, phone: typed.phone || undefined },
      { ...FOR_EDITING, placeholderData: keepPreviousData },
    ),
  );
  // Someone new has no address until one is typed, which needs no warning.
  const untold = whoIsNotTold(data.filter(({ name, reason }) => name || reason !== "NO_ADDRESS"));
  const told = whoIsTold(data);
  return (
    <>
      {told && <TickField control={control as unknown as Control<Telling>} name="notify" label={`Tell ${told}`} />}
      {untold.length > 0 && (
        <Notice tone="warning">
          {untold.map((sentence) => (
            <p key={sentence}>{sentence}</p>
          ))}
        </Notice>
      )}
    </>
  );
}
