"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { toast } from "sonner";
import { FOR_EDITING, useApi, useQueries } from "@/components/api";
import { FieldRow, Folded } from "@/components/ui/field";
import { NumberField } from "@/components/ui/fields";
import { Form } from "@/components/ui/form";
import { useRecordForm } from "@/components/ui/record-form";
import { Loaded } from "@/components/ui/states";
import { keyRatesInput, type KeyRatesInput } from "@/lib/schemas/api-keys";

function RatesForm({ name, rates }: { name: string; rates: KeyRatesInput }): ReactNode {
  const { setKeyRates } = useApi().operator;
  const form = useRecordForm(keyRatesInput, rates);
  const field = { control: form.control, placeholder: "As usual" };
  return (
    <Folded
      title={name}
      summary={(rates.requestsPerMinute ?? rates.requestsPerSecond) ? "Has rates of its own" : undefined}
    >
      <Form
        form={form}
        save={(input) => setKeyRates.mutate(input).then(() => toast.success("Rates saved"))}
        verb="Save rates"
      >
        <FieldRow tight>
          <NumberField {...field} name="requestsPerMinute" label="Requests a minute" />
          <NumberField {...field} name="requestsPerSecond" label="Requests a second" />
        </FieldRow>
      </Form>
    </Folded>
  );
}

export function KeyRates({ id }: { id: string }): ReactNode {
  const query = useQuery(useQueries().operator.apiKeys.queryOptions({ id }, FOR_EDITING));
  return (
    <Loaded query={query} rows={1}>
      {(keys) =>
        keys.length === 0 ? (
          <p className="text-muted">It has no key.</p>
        ) : (
          keys.map(({ id: keyId, name, hint, ...rates }) => (
            <RatesForm key={keyId} name={`${name}, ending in ${hint}`} rates={{ id, keyId, ...rates }} />
          ))
        )
      }
    </Loaded>
  );
}
