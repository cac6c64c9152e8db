"use client";

import type { ReactNode } from "react";
import { useApi } from "@/components/api";
import { Section } from "@/components/ui/card";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { useWords } from "@/components/ui/locale";
import { Aside } from "@/components/ui/table";
import type { Audience, Method } from "@/lib/sign-in";
import type { Login } from "@/server/sign-in/login";
import { GatewayButton } from "./gateway-button";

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
  const { account, methods, signIn } = useWords();
  const nameOf = ({ method, organizationName }: { method: Method; organizationName: string | null }) =>
    organizationName ? account.methodAt(methods[method], organizationName) : methods[method];
  return (
    <>
      {identities.length + linkable.length > 0 && (
        <Section title={account.linked} lead={account.linkedLead}>
          <ul className="divide-y rounded-box border">
            {identities.map((identity) => (
              <Row key={identity.id} name={nameOf(identity)} detail={identity.label}>
                <ConfirmButton
                  size="small"
                  aria-label={`${account.unlink} ${nameOf(identity)}`}
                  question={`${account.unlink} ${nameOf(identity)}?`}
                  consequence={account.unlinkConsequence}
                  verb={account.unlink}
                  run={() => api.unlink.mutate({ audience, id: identity.id })}
                >
                  {account.unlink}
                </ConfirmButton>
              </Row>
            ))}
            {linkable.map((gateway) => (
              <Row key={gateway.id} name={nameOf(gateway)} detail={account.notLinked}>
                <GatewayButton
                  size="small"
                  aria-label={`${account.link} ${nameOf(gateway)}`}
                  gatewayId={gateway.id}
                  attempt={{ audience, purpose: "LINK", next: path }}
                >
                  {account.link}
                </GatewayButton>
              </Row>
            ))}
          </ul>
        </Section>
      )}
      <Section
        title={account.devices}
        lead={account.devicesLead}
        actions={
          <ConfirmButton
            question={`${account.everywhere}?`}
            consequence={account.everywhereConsequence}
            verb={signIn.signOut}
            run={() => api.signOutEverywhere.mutate({ audience }).then(() => location.reload())}
          >
            {account.everywhere}
          </ConfirmButton>
        }
      />
    </>
  );
}
