"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { toast } from "sonner";
import { FOR_EDITING, useApi, useQueries } from "@/components/api";
import { Section } from "@/components/ui/card";
import { TextField, TickField } from "@/components/ui/fields";
import { Form } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";
import { useRecordForm } from "@/components/ui/record-form";
import { Loaded } from "@/components/ui/states";
import { installationInput } from "@/lib/schemas/operator";
import type { Installation } from "@/server/operator/installation";

function InstallationForm({ sendsMail, ...settings }: Installation): ReactNode {
  const { updateInstallation } = useApi().operator;
  const form = useRecordForm(installationInput, settings);
  return (
    <Form
      form={form}
      save={(input) => updateInstallation.mutate(input).then(() => toast.success("Changes saved"))}
      verb="Save changes"
    >
      {!sendsMail && (
        <Notice tone="warning">
          Registration and the Help form both need a mail server. Set SMTP_URL and restart.
        </Notice>
      )}
      <TextField
        control={form.control}
        name="supportEmail"
        label="Support address"
        optional
        type="email"
        autoComplete="off"
        hint="Gets what members send from the Help page."
      />
      <TickField
        control={form.control}
        name="registrationOpen"
        label="Anyone can register an organization"
        hint="From the sign-in page, once they have proven their email address. It starts without quotas."
      />
    </Form>
  );
}

export function InstallationSettings(): ReactNode {
  const query = useQuery(useQueries().operator.installation.queryOptions(undefined, FOR_EDITING));
  return (
    <div className="max-w-2xl">
      <Section title="Support and registration">
        <Loaded query={query} rows={3}>
          {(installation) => <InstallationForm {...installation} />}
        </Loaded>
      </Section>
    </div>
  );
}
