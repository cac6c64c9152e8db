"use client";

import { useQuery } from "@tanstack/react-query";
import { useSearchParams } from "next/navigation";
import { useState, type ComponentType, type ReactNode } from "react";
import { useApi, useQueries } from "@/components/api";
import { GatewayButton } from "@/components/auth/gateway-button";
import { CopyButton } from "@/components/ui/action-button";
import { Button } from "@/components/ui/button";
import { Facts, Section } from "@/components/ui/card";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Dialog } from "@/components/ui/dialog";
import { Badge, Notice } from "@/components/ui/notice";
import { Loaded } from "@/components/ui/states";
import type { OwnMethod } from "@/lib/schemas/providers";
import { countOf } from "@/lib/words";
import type { ProviderSetup } from "@/server/sign-in/provider-settings";
import { useDashboard } from "../context";
import { BROKERS, EntraForm, MitidForm, type ProviderFormProps } from "./provider-forms";

const TEST_RESULTS = new Map([
  ["ADMITTED", "The test sign-in worked."],
  ["ADMIN", "The test sign-in worked. Your rules make that account an admin."],
  ["USER", "The test sign-in worked. Your rules make that account a user."],
  ["REFUSED", "The connection works, but your rules would keep that account out."],
]);

function RedirectAddress({ url }: { url: string }): ReactNode {
  return (
    <div className="flex flex-wrap items-center gap-x-3 gap-y-2 rounded-box bg-wash p-3">
      <p className="min-w-0 flex-1 basis-56">
        <span className="block text-[0.8125rem] text-muted">Redirect address to register there</span>
        <code className="text-[0.8125rem] wrap-anywhere">{url}</code>
      </p>
      <CopyButton size="small" text={url}>
        Copy
      </CopyButton>
    </div>
  );
}

interface Props<Settings> {
  method: OwnMethod;
  title: string;
  lead: string;
  setup: ProviderSetup<Settings>;
  facts: (settings: Settings) => Record<string, ReactNode>;
  Form: ComponentType<ProviderFormProps<Settings>>;
}

function Provider<Settings>({ method, title, lead, setup, facts, Form }: Props<Settings>): ReactNode {
  const { settings, gatewayId, redirectUrl, hasFallback } = setup;
  const { save, remove } = useApi().signInProviders;
  const { pathTo } = useDashboard();
  const search = useSearchParams();
  const [editing, setEditing] = useState(false);
  const close = () => setEditing(false);
  const result = search.get("tested") === method ? search.get("result") : null;
  const state = settings ? (
    <Badge tone="good">Ready</Badge>
  ) : (
    <Badge>{hasFallback ? "Using the operator’s" : "Not set up"}</Badge>
  );

  return (
    <Section title={title} lead={lead} actions={state}>
      {result && <Notice tone={result === "REFUSED" ? "warning" : "good"}>{TEST_RESULTS.get(result)}</Notice>}
      {settings && <Facts facts={facts(settings)} />}
      <RedirectAddress url={redirectUrl} />
      <div className="flex flex-wrap gap-2">
        <Button variant={settings ? "secondary" : "primary"} onClick={() => setEditing(true)}>
          {settings ? "Edit" : "Set up"}
        </Button>
        {settings && (
          <>
            <GatewayButton
              gatewayId={gatewayId}
              attempt={{ audience: "STAFF", purpose: "TEST", next: pathTo("settings/sign-in") }}
            >
              Test sign-in
            </GatewayButton>
            <ConfirmButton
              variant="quiet"
              className="ml-auto"
              question={`Remove ${title}?`}
              consequence="Everyone who signed in with it is signed out, and cannot sign in with it again."
              verb="Remove"
              run={() => remove.mutate({ method })}
            >
              Remove
            </ConfirmButton>
          </>
        )}
      </div>
      {editing && (
        <Dialog
          title={title}
          lead={settings && "Saving signs out everyone else who is signed in with it."}
          onClose={close}
        >
          <Form settings={settings} save={(input) => save.mutate(input).then(close)} onCancel={close} />
        </Dialog>
      )}
    </Section>
  );
}

export function SignInSettings(): ReactNode {
  const query = useQuery(useQueries().signInProviders.get.queryOptions());
  return (
    <Loaded query={query} rows={6}>
      {({ MITID, AZURE_AD }) => (
        <>
          <Provider
            method="MITID"
            title="MitID"
            lead="For customers, through your own broker. A portal can then require it."
            setup={MITID}
            facts={({ broker, issuer, clientId }) => ({
              Broker: BROKERS[broker].label,
              Issuer: issuer,
              "Client ID": clientId,
            })}
            Form={MitidForm}
          />
          <Provider
            method="AZURE_AD"
            title="Microsoft Entra ID"
            lead="For staff and customers in your own tenant. Staff find it when they go to this dashboard’s address."
            setup={AZURE_AD}
            facts={({ tenantId, clientId, rules, onlyMatching }) => ({
              Tenant: tenantId,
              "Client ID": clientId,
              Admits: onlyMatching ? "Only those who match a rule" : "Everyone in the tenant",
              Rules: rules.length > 0 && countOf(rules.length, "rule"),
            })}
            Form={EntraForm}
          />
        </>
      )}
    </Loaded>
  );
}
