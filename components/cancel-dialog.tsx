"use client";

import type * as z from "zod";
import type { ReactNode } from "react";
import { Dialog } from "@/components/ui/dialog";
import { TextAreaField, TickField } from "@/components/ui/fields";
import { Form, useSchemaForm } from "@/components/ui/form";
import { useWords } from "@/components/ui/locale";
import { cancelBookingInput } from "@/lib/schemas/bookings";
import { ExtentField } from "./extent-field";

const cancellation = cancelBookingInput.omit({ id: true });

interface Props {
  consequence: string;
  /** For staff, who may choose not to tell this address. */
  customerEmail?: string | null;
  inSeries: boolean;
  cancel: (input: z.output<typeof cancellation>) => Promise<unknown>;
  onClose: () => void;
}

export function CancelDialog({ consequence, customerEmail, inSeries, cancel, onClose }: Props): ReactNode {
  const form = useSchemaForm(cancellation, { reason: "", notify: true, series: "THIS" });
  const { control } = form;
  const { manage, facts } = useWords();
  return (
    <Dialog title={manage.cancelQuestion} lead={consequence} onClose={onClose}>
      <Form
        form={form}
        save={(input) => cancel(input).then(onClose)}
        verb={manage.cancelVerb}
        look="danger"
        onCancel={onClose}
      >
        {inSeries && <ExtentField control={control} />}
        <TextAreaField control={control} name="reason" label={facts.reason} optional />
        {customerEmail && <TickField control={control} name="notify" label={`Tell ${customerEmail}`} />}
      </Form>
    </Dialog>
  );
}
