"use client";

import { useQuery } from "@tanstack/react-query";
import { Plus } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useController } from "react-hook-form";
import { useApi, useQueries } from "@/components/api";
import { CopyButton } from "@/components/ui/action-button";
import { Button } from "@/components/ui/button";
import { Section } from "@/components/ui/card";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Dialog } from "@/components/ui/dialog";
import { TextField, TicksField } from "@/components/ui/fields";
import { Form, useSchemaForm } from "@/components/ui/form";
import { Tick } from "@/components/ui/inputs";
import { Loaded } from "@/components/ui/states";
import { Aside } from "@/components/ui/table";
import { API_SCOPES, EVERY_SCOPE, PERMISSIONS } from "@/lib/permissions";
import { createApiKeyInput } from "@/lib/schemas/organizations";
import { useDashboard } from "../context";

const SCOPES = API_SCOPES.map((scope) => ({ value: scope, label: PERMISSIONS[scope] }));
const FULL_ACCESS = "Full access";

function NewKeyDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { create } = useApi().apiKeys;
  const [secret, setSecret] = useState<string>();
  const form = useSchemaForm(createApiKeyInput, { name: "", scopes: [EVERY_SCOPE] });
  const { control } = form;
  const { field: scopes } = useController({ control, name: "scopes" });
  const everything = scopes.value.includes(EVERY_SCOPE);

  if (secret) {
    return (
      <Dialog title="Your new key" lead="Copy it now. It is not shown again." onClose={onClose}>
        <code className="rounded-box bg-wash p-3 break-all select-all">{secret}</code>
        <div className="flex justify-end gap-2">
          <CopyButton text={secret}>Copy key</CopyButton>
          <Button variant="primary" onClick={onClose}>
            Done
          </Button>
        </div>
      </Dialog>
    );
  }
  return (
    <Dialog title="New API key" onClose={onClose}>
      <Form
        form={form}
        save={async (input) => setSecret((await create.mutate(input)).key)}
        verb="Create key"
        onCancel={onClose}
      >
        <TextField control={control} name="name" label="Name" hint="The program that will use it." autoComplete="off" />
        <Tick label={FULL_ACCESS} value={everything} onChange={(on) => scopes.onChange(on ? [EVERY_SCOPE] : [])} />
        {!everything && <TicksField control={control} name="scopes" label="It may" options={SCOPES} />}
      </Form>
    </Dialog>
  );
}

export function ApiKeys(): ReactNode {
  const { revoke } = useApi().apiKeys;
  const query = useQuery(useQueries().apiKeys.list.queryOptions());
  const manages = useDashboard().can("api-keys:manage");
  const [adding, setAdding] = useState(false);
  return (
    <Section
      title="API keys"
      lead={
        <>
          Let your own programs in through the{" "}
          <a href="/api/docs" target="_blank" className="link">
            REST API
          </a>
          .{!manages && " Only owners and admins can create or revoke a key."}
        </>
      }
      actions={
        manages && (
          <Button variant="primary" icon={Plus} onClick={() => setAdding(true)}>
            New key
          </Button>
        )
      }
    >
      <Loaded query={query} rows={1}>
        {(keys) => (
          <ul className="divide-y rounded-box border empty:hidden">
            {keys.map(({ id, name, hint, scopes }) => (
              <li key={id} className="flex items-center gap-3 px-3 py-2">
                <p className="min-w-0 flex-1 font-medium">
                  {name}
                  <Aside>
                    Ends in {hint} · {scopes.includes(EVERY_SCOPE) ? FULL_ACCESS : scopes.join(", ")}
                  </Aside>
                </p>
                {manages && (
                  <ConfirmButton
                    size="small"
                    aria-label={`Revoke ${name}`}
                    question={`Revoke “${name}”?`}
                    consequence="Programs that use this key are locked out at once."
                    verb="Revoke key"
                    run={() => revoke.mutate({ id })}
                  >
                    Revoke
                  </ConfirmButton>
                )}
              </li>
            ))}
          </ul>
        )}
      </Loaded>
      {adding && <NewKeyDialog onClose={() => setAdding(false)} />}
    </Section>
  );
}
