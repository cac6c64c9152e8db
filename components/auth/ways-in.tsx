"use client";

import type { ReactNode } from "react";
import { useApi } from "@/components/api";
import { Section } from "@/components/ui/card";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Aside } from "@/components/ui/table";
import { METHOD_NAMES, type Audience, type Method } from "@/lib/sign-in";
import type { Login } from "@/server/sign-in/login";
import { GatewayButton } from "./gateway-button";

function nameOf({ method, organizationName }: { method: Method; organizationName: string | null }): string {
  return organizationName ? `${METHOD_NAMES[method]} at ${organizationName}` : METHOD_NAMES[method];
}

function Row({ name, detail, children }: { name: string; detail: string; children: ReactNode }): ReactNode {
  return (
    <li className="flex items-center gap-3 px-3 py-2">
      <p className="min-w-0 flex-1 font-medium">
        {name}
        <Aside>{detail}</Aside>
      </p>
      {children}
    </li>
  );
}

interface Props {
  audience: Audience;
  login: Login;
  /** This page, to come back to. */
  path: string;
}

/** The accounts that open a login, and the way to end all of its sessions. */
export function WaysIn({ audience, login: { identities, linkable }, path }: Props): ReactNode {
  const api = useApi().login;
  return (
    <>
      {identities.length + linkable.length > 0 && (
        <Section title="Linked accounts" lead="Each of them signs you in to this login.">
          <ul className="divide-y rounded-box border">
            {identities.map((identity) => (
              <Row key={identity.id} name={nameOf(identity)} detail={identity.label}>
                <ConfirmButton
                  size="small"
                  aria-label={`Unlink ${nameOf(identity)}`}
                  question={`Unlink ${nameOf(identity)}?`}
                  consequence="It no longer signs you in, and whoever is signed in with it is signed out."
                  verb="Unlink"
                  run={() => api.unlink.mutate({ audience, id: identity.id })}
                >
                  Unlink
                </ConfirmButton>
              </Row>
            ))}
            {linkable.map((gateway) => (
              <Row key={gateway.id} name={nameOf(gateway)} detail="Not linked">
                <GatewayButton
                  size="small"
                  aria-label={`Link ${nameOf(gateway)}`}
                  gatewayId={gateway.id}
                  attempt={{ audience, purpose: "LINK", next: path }}
                >
                  Link
                </GatewayButton>
              </Row>
            ))}
          </ul>
        </Section>
      )}
      <Section
        title="Other devices"
        lead="If you left yourself signed in somewhere."
        actions={
          <ConfirmButton
            question="Sign out everywhere?"
            consequence="Every browser, this one too, must sign in again."
            verb="Sign out"
            run={() => api.signOutEverywhere.mutate({ audience }).then(() => location.reload())}
          >
            Sign out everywhere
          </ConfirmButton>
        }
      />
    </>
  );
}
