"use client";

import { useQuery } from "@tanstack/react-query";
import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useController, useWatch } from "react-hook-form";
import type { z } from "zod";
import { useApi, useQueries } from "@/components/api";
import { useDashboard, useHomeZone } from "@/components/dashboard/context";
import { Button } from "@/components/ui/button";
import { Section } from "@/components/ui/card";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Dialog } from "@/components/ui/dialog";
import { DateField, RadiosField, TextField, TickField, TicksField } from "@/components/ui/fields";
import { Form, tidied, useSchemaForm } from "@/components/ui/form";
import { Tick } from "@/components/ui/inputs";
import { Badge } from "@/components/ui/notice";
import { Loaded } from "@/components/ui/states";
import { Aside } from "@/components/ui/table";
import { API_SCOPES, EVERY_SCOPE, PERMISSIONS } from "@/lib/permissions";
import { type ApiKey, createApiKeyInput } from "@/lib/schemas/api-keys";
import { date } from "@/lib/schemas/fields";
import { formatInstant } from "@/lib/time/format";
import { instantOf, toMillis } from "@/lib/time/zones";
import { RotateDialog, SecretDialog } from "./secrets";

const FULL_ACCESS = "Full access";

const KINDS = [
  { value: "KEY", label: "API key" },
  { value: "CLIENT", label: "OAuth client", hint: "Trades its secret for tokens that last an hour." },
  { value: "ENTRA", label: "Microsoft Entra app role", hint: "Accepts tokens from your own tenant." },
];

const draft = tidied(createApiKeyInput.extend({ expiresAt: date.nullish() }), (typed) =>
  typed.kind === "ENTRA" ? { ...typed, personal: false } : { ...typed, entra: undefined },
);

const nounOf = ({ kind }: ApiKey) => (kind === "KEY" ? "key" : "secret");

function NewKeyDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { create } = useApi().apiKeys;
  const { can } = useDashboard();
  const timeZone = useHomeZone();
  const [made, setMade] = useState<ApiKey & { key: string }>();
  const form = useSchemaForm(draft, {
    name: "",
    kind: "KEY",
    scopes: [EVERY_SCOPE],
    personal: !can("api-keys:manage"),
  });
  const { control } = form;
  const { field: scopes } = useController({ control, name: "scopes" });
  const kind = useWatch({ control, name: "kind" });
  const everything = scopes.value.includes(EVERY_SCOPE);
  const options = API_SCOPES.filter(can).map((scope) => ({ value: scope, label: PERMISSIONS[scope] }));

  async function save({ expiresAt: lastDay, ...input }: z.output<typeof draft>) {
    const created = await create.mutate({ ...input, expiresAt: lastDay && instantOf(lastDay, "24:00", timeZone) });
    if (created.kind === "ENTRA") onClose();
    else setMade(created);
  }

  if (made)
    return (
      <SecretDialog
        noun={nounOf(made)}
        secret={made.key}
        clientId={made.kind === "CLIENT" ? made.id : undefined}
        onClose={onClose}
      />
    );
  return (
    <Dialog
      title="New API key"
      lead={!can("api-keys:manage") && "It is personal: it can do no more than you, and ends when you leave."}
      onClose={onClose}
    >
      <Form form={form} save={save} verb="Create key" onCancel={onClose}>
        <TextField control={control} name="name" label="Name" hint="The program that will use it." autoComplete="off" />
        {can("api-keys:manage") && <RadiosField control={control} name="kind" label="Kind" options={KINDS} />}
        {kind === "ENTRA" && (
          <>
            <TextField control={control} name="entra.tenantId" label="Directory (tenant) ID" autoComplete="off" />
            <TextField
              control={control}
              name="entra.audience"
              label="Audience"
              hint="The tokens’ aud: your API registration’s client ID or URI."
            />
            <TextField control={control} name="entra.role" label="App role" hint="Its value, such as Bookings.Write." />
          </>
        )}
        <DateField control={control} name="expiresAt" label="Last day" optional />
        {can("api-keys:manage") && kind !== "ENTRA" && (
          <TickField
            control={control}
            name="personal"
            label="Personal"
            hint="It can do no more than you, and ends when you leave."
          />
        )}
        <Tick label={FULL_ACCESS} value={everything} onChange={(on) => scopes.onChange(on ? [EVERY_SCOPE] : [])} />
        {!everything && <TicksField control={control} name="scopes" label="It may" options={options} />}
      </Form>
    </Dialog>
  );
}

function KeyRow({ apiKey }: { apiKey: ApiKey }): ReactNode {
  const { id, name, kind, entraRole, hint, scopes, owner, isOwn, expiresAt, lastUsedAt } = apiKey;
  const { revoke, rotate } = useApi().apiKeys;
  const { can, now } = useDashboard();
  const timeZone = useHomeZone();
  const [rotating, setRotating] = useState(false);
  const when = (instant: string) => formatInstant(instant, timeZone, { width: "short", weekday: false });
  const hasExpired = expiresAt !== null && toMillis(expiresAt) <= now;
  const facts = [
    owner && `Acts as ${owner.name}`,
    lastUsedAt ? `Last used ${when(lastUsedAt)}` : "Never used",
    expiresAt && !hasExpired && `Expires ${when(expiresAt)}`,
  ];
  return (
    <li className="flex flex-wrap items-center justify-end gap-2 px-3 py-2">
      <p className="min-w-0 flex-1 basis-56 font-medium">
        {name} {hasExpired && <Badge tone="warning">Expired</Badge>}
        <Aside>
          {{ KEY: `Ends in ${hint}`, CLIENT: `OAuth client ${id}`, ENTRA: `Entra app role ${entraRole}` }[kind]} ·{" "}
          {scopes.includes(EVERY_SCOPE) ? FULL_ACCESS : scopes.join(", ")}
        </Aside>
        <Aside>{facts.filter(Boolean).join(" · ")}</Aside>
      </p>
      <div className="flex gap-2">
        {!hasExpired && kind !== "ENTRA" && (owner ? isOwn : can("api-keys:manage")) && (
          <Button size="small" aria-label={`Rotate ${name}`} onClick={() => setRotating(true)}>
            Rotate
          </Button>
        )}
        {(isOwn || can("api-keys:manage")) && (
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
      </div>
      {rotating && (
        <RotateDialog
          noun={nounOf(apiKey)}
          rotate={async (overlapHours) => (await rotate.mutate({ id, overlapHours })).key}
          onClose={() => setRotating(false)}
        />
      )}
    </li>
  );
}

export function ApiKeys(): ReactNode {
  const query = useQuery(useQueries().apiKeys.list.queryOptions());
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
          .
        </>
      }
      actions={
        <Button variant="primary" icon={Plus} onClick={() => setAdding(true)}>
          New key
        </Button>
      }
    >
      <Loaded query={query} rows={1}>
        {(keys) => (
          <ul className="divide-y rounded-box border empty:hidden">
            {keys.map((key) => (
              <KeyRow key={key.id} apiKey={key} />
            ))}
          </ul>
        )}
      </Loaded>
      {adding && <NewKeyDialog onClose={() => setAdding(false)} />}
    </Section>
  );
}
