"use client";

import { skipToken, useQuery } from "@tanstack/react-query";
import { type ReactNode, useId } from "react";
import { type Control, type FieldValues, useWatch } from "react-hook-form";
import type * as z from "zod";
import { CancellationCost } from "@/components/orders/cancellation-cost";
import { Dialog } from "@/components/ui/dialog";
import { TextAreaField, TickField } from "@/components/ui/fields";
import { Form, useSchemaForm } from "@/components/ui/form";
import { useWords } from "@/components/ui/locale";
import { Loaded } from "@/components/ui/states";
import { cancelBookingInput, type CancellationInput } from "@/lib/schemas/bookings";
import type { Cancellation } from "@/lib/schemas/quotes";
import { FOR_EDITING } from "./api";
import { ExtentField } from "./extent-field";

const cancellation = cancelBookingInput.omit({ id: true });

type Cancelling = z.input<typeof cancellation>;

interface Props {
  consequence: string;
  /** For staff, who may choose not to tell. */
  tellField?: (control: Control<Cancelling, unknown, FieldValues>) => ReactNode;
  inSeries: boolean;
  /** For a booking that has a price. */
  foresee?: (input: Omit<CancellationInput, "id">) => Promise<Cancellation>;
  cancel: (input: z.output<typeof cancellation>) => Promise<unknown>;
  onClose: () => void;
}

export function CancelDialog({ consequence, tellField, inSeries, foresee, cancel, onClose }: Props): ReactNode {
  const form = useSchemaForm(cancellation, { reason: "", notify: true, series: "THIS" });
  const { control } = form;
  const { manage, facts } = useWords();
  const [series, applyPolicy] = useWatch({ control, name: ["series", "applyPolicy"] });
  const cost = useQuery({
    queryKey: [useId(), series, applyPolicy],
    queryFn: foresee ? () => foresee({ series, applyPolicy }) : skipToken,
    ...FOR_EDITING,
  });
  const isStaff = tellField !== undefined;

  async function save(input: z.output<typeof cancellation>) {
    // Without a fee that was shown, none is agreed to.
    await cancel({ ...input, expectedFee: foresee && (cost.data?.fee ?? { amount: 0, currency: "EUR" }) });
    onClose();
  }
  return (
    <Dialog title={manage.cancelQuestion} lead={consequence} onClose={onClose}>
      <Form form={form} save={save} verb={manage.cancelVerb} look="danger" onCancel={onClose}>
        {inSeries && <ExtentField control={control} />}
        {foresee && isStaff && (
          <TickField control={control} name="applyPolicy" label="Charge as if the customer cancelled" />
        )}
        {foresee && (
          <Loaded query={cost} rows={1}>
            {(known) => known && <CancellationCost cost={known} />}
          </Loaded>
        )}
        <TextAreaField control={control} name="reason" label={facts.reason} optional />
        {tellField?.(control)}
      </Form>
    </Dialog>
  );
}
