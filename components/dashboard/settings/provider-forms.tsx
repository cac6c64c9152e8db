"use client";

import type * as z from "zod";
import { Plus, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { type Control, useFieldArray, useFormState, useWatch } from "react-hook-form";
import { firstMessage } from "@/components/ui/binding";
import { Button, IconButton } from "@/components/ui/button";
import { FieldRow, Labelled } from "@/components/ui/field";
import { SelectField, TextField, TickField } from "@/components/ui/fields";
import { Form } from "@/components/ui/form";
import { optionsOf } from "@/components/ui/inputs";
import { useRecordForm } from "@/components/ui/record-form";
import {
  entraInput,
  type EntraSettings,
  MITID_BROKERS,
  type MitidBroker,
  mitidInput,
  type MitidSettings,
  type ProviderInput,
} from "@/lib/schemas/providers";
import { useDashboard } from "../context";

export const BROKERS: Record<MitidBroker, { label: string; issuer: string }> = {
  IDURA: { label: "Idura (Criipto)", issuer: "https://your-domain.criipto.id" },
  SIGNATURGRUPPEN: { label: "Signaturgruppen", issuer: "https://netseidbroker.dk/op" },
  SIGNICAT: { label: "Signicat", issuer: "https://your-account.app.signicat.com/auth/open" },
  OIDC: { label: "Another OpenID Connect broker", issuer: "https://broker.example.com" },
};

export interface ProviderFormProps<Settings> {
  settings: Settings | null;
  save: (input: ProviderInput) => Promise<unknown>;
  onCancel: () => void;
}

function secretField(isStored: boolean, hint: string) {
  const words = isStored ? { placeholder: "Stored", hint: "Leave it empty to keep the stored one." } : { hint };
  return { label: "Client secret", type: "password", autoComplete: "new-password", ...words };
}

export function MitidForm({ settings, ...actions }: ProviderFormProps<MitidSettings>): ReactNode {
  const form = useRecordForm(mitidInput, settings ?? { method: "MITID", broker: "IDURA", issuer: "", clientId: "" });
  const { control } = form;
  const broker = useWatch({ control, name: "broker" });
  return (
    <Form form={form} verb="Save" {...actions}>
      <SelectField
        control={control}
        name="broker"
        label="Broker"
        options={MITID_BROKERS.map((value) => ({ value, ...BROKERS[value] }))}
      />
      <TextField control={control} name="issuer" label="Issuer" type="url" placeholder={BROKERS[broker].issuer} />
      <TextField control={control} name="clientId" label="Client ID" autoComplete="off" />
      <TextField
        control={control}
        name="clientSecret"
        {...secretField(settings !== null, "It is encrypted, and never shown again.")}
      />
    </Form>
  );
}

const CLAIMS = [
  { value: "GROUP", label: "Group" },
  { value: "APP_ROLE", label: "App role" },
];

const ROLES = [
  { value: "USER", label: "User" },
  { value: "ADMIN", label: "Admin" },
];

function EntraRules({
  control,
}: {
  control: Control<z.input<typeof entraInput>, unknown, z.output<typeof entraInput>>;
}): ReactNode {
  const { customerTypes } = useDashboard();
  const { fields, append, remove } = useFieldArray({ control, name: "rules" });
  const { rules: problems } = useFormState({ control }).errors;
  const rules = useWatch({ control, name: "rules" });
  return (
    <Labelled
      group
      label="Rules"
      problem={fields.length === 0 ? firstMessage(problems) : undefined}
      hint="A role that a rule gives is checked anew at each sign-in."
    >
      {() => (
        <div className="space-y-2">
          {fields.map(({ id }, index) => (
            <div
              key={id}
              role="group"
              aria-label={`Rule ${index + 1}`}
              className="flex items-start gap-1 rounded-box border py-3 pr-1 pl-3"
            >
              <div className="min-w-0 flex-1">
                <FieldRow tight>
                  <SelectField control={control} name={`rules.${index}.claim`} label="Those with" options={CLAIMS} />
                  <TextField
                    control={control}
                    name={`rules.${index}.value`}
                    label={rules[index]?.claim === "GROUP" ? "Object ID" : "Value"}
                    autoComplete="off"
                  />
                  <SelectField
                    control={control}
                    name={`rules.${index}.role`}
                    label="Dashboard role"
                    none="None"
                    options={ROLES}
                  />
                  <SelectField
                    control={control}
                    name={`rules.${index}.customerTypeId`}
                    label="Customer type"
                    none="None"
                    options={optionsOf(customerTypes)}
                  />
                </FieldRow>
              </div>
              <IconButton icon={Trash2} label="Remove rule" onClick={() => remove(index)} />
            </div>
          ))}
          <Button
            size="small"
            icon={Plus}
            onClick={() => append({ claim: "GROUP", value: "", role: null, customerTypeId: null })}
          >
            Add rule
          </Button>
        </div>
      )}
    </Labelled>
  );
}

export function EntraForm({ settings, ...actions }: ProviderFormProps<EntraSettings>): ReactNode {
  const { customerTypes } = useDashboard();
  // A type may have been deleted since the rule was made.
  const rules = (settings?.rules ?? []).map((rule) => ({
    ...rule,
    customerTypeId: customerTypes.find(({ id }) => id === rule.customerTypeId)?.id ?? null,
  }));
  const form = useRecordForm(entraInput, {
    method: "AZURE_AD",
    tenantId: "",
    clientId: "",
    onlyMatching: false,
    ...settings,
    rules,
  });
  const { control } = form;
  return (
    <Form form={form} verb="Save" {...actions}>
      <TextField
        control={control}
        name="tenantId"
        label="Directory (tenant) ID"
        autoComplete="off"
        hint="Only this tenant’s people can sign in."
      />
      <TextField control={control} name="clientId" label="Application (client) ID" autoComplete="off" />
      <TextField
        control={control}
        name="clientSecret"
        {...secretField(settings !== null, "The secret’s value, not its ID.")}
      />
      <EntraRules control={control} />
      <TickField control={control} name="onlyMatching" label="Admit only those who match a rule" />
    </Form>
  );
}
