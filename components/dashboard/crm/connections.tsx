"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import type * as z from "zod";
import { useApi, useQueries } from "@/components/api";
import { Button } from "@/components/ui/button";
import { Section } from "@/components/ui/card";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { FieldRow } from "@/components/ui/field";
import { TextField } from "@/components/ui/fields";
import { Form, useSchemaForm } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";
import { Loaded } from "@/components/ui/states";
import { CRM_SYSTEMS, type CrmSystem, SYSTEM_NAMES } from "@/lib/crm/names";
import { messageOf } from "@/lib/failure";
import { type CrmConnection, crmConnectionInput } from "@/lib/schemas/crm";

const EXAMPLES = { SALESFORCE: "https://yours.my.salesforce.com", DYNAMICS: "https://yours.crm4.dynamics.com" };

function ConnectionSection({ system, saved }: { system: CrmSystem; saved: CrmConnection | undefined }): ReactNode {
  const { save, test, remove } = useApi().crmConnections;
  const form = useSchemaForm(crmConnectionInput, { url: "", clientId: "", clientSecret: "", ...saved, system });
  const trial = useMutation({ mutationFn: () => test.mutate({ system }) });
  const [field, name] = [{ control: form.control, autoComplete: "off" }, SYSTEM_NAMES[system]];
  const isEdited = form.formState.isDirty;
  const problem = trial.error ? messageOf(trial.error) : trial.data?.error;

  async function saveAndTest(input: z.output<typeof crmConnectionInput>) {
    await save.mutate(input);
    form.reset(form.getValues());
    trial.mutate();
  }

  return (
    <Section
      title={name}
      lead={saved ? "Its secret is stored encrypted, and must be given again to change anything." : "Not connected."}
      actions={
        saved && (
          <>
            {/* It tries what is saved, so with edits on the screen there is only "Save and test". */}
            {!isEdited && (
              <Button size="small" busy={trial.isPending} onClick={() => trial.mutate()}>
                Test
              </Button>
            )}
            <ConfirmButton
              size="small"
              question={`Disconnect ${name}?`}
              consequence="Runs fail until it is connected again."
              verb="Disconnect"
              run={() => remove.mutate({ system })}
            >
              Disconnect
            </ConfirmButton>
          </>
        )
      }
    >
      {saved && (problem ?? trial.data) && (
        <Notice tone={problem ? "bad" : "good"}>{problem ?? `${name} answers.`}</Notice>
      )}
      <Form form={form} save={saveAndTest} verb="Save and test">
        <FieldRow>
          <TextField {...field} name="url" label="Address" type="url" placeholder={EXAMPLES[system]} />
          {system === "DYNAMICS" && <TextField {...field} name="tenantId" label="Directory (tenant) ID" />}
          <TextField {...field} name="clientId" label="Client ID" />
          <TextField {...field} name="clientSecret" label="Client secret" type="password" autoComplete="new-password" />
        </FieldRow>
      </Form>
    </Section>
  );
}

export function CrmConnections(): ReactNode {
  const query = useQuery(useQueries().crmConnections.list.queryOptions());
  return (
    <Loaded query={query}>
      {(all) => (
        <div className="max-w-2xl space-y-4">
          {CRM_SYSTEMS.map((system) => (
            <ConnectionSection key={system} system={system} saved={all.find((one) => one.system === system)} />
          ))}
        </div>
      )}
    </Loaded>
  );
}
