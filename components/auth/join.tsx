"use client";

import { useMutation } from "@tanstack/react-query";
import Link from "next/link";
import type { ReactNode } from "react";
import { useQueries } from "@/components/api";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { Or } from "@/components/ui/or";
import { messageOf } from "@/lib/failure";
import { dashboardPath } from "@/lib/paths";
import type { Gateway } from "@/lib/sign-in";
import type { OpenInvitation } from "@/server/organizations/accept-invitation";
import { CodeForm } from "./code-form";
import { GatewayButtons } from "./gateway-button";
import { InvitationForm } from "./invitation-form";

function JoinAs({ token, who }: { token: string; who: string }): ReactNode {
  const join = useMutation(
    useQueries().organization.join.mutationOptions({ onSuccess: ({ slug }) => location.replace(dashboardPath(slug)) }),
  );
  return (
    <>
      {join.error && <Notice tone="bad">{messageOf(join.error)}</Notice>}
      <Button
        variant="primary"
        size="large"
        className="w-full"
        busy={join.isPending}
        onClick={() => join.mutate({ token })}
      >
        <span className="truncate">Join as {who}</span>
      </Button>
    </>
  );
}

interface Props {
  token: string;
  invitation: OpenInvitation;
  /** The login that this browser is signed in to. */
  current: { name: string; email: string | null; isMember: boolean } | null;
  gateways: Gateway[];
}

/** Every way to accept an invitation. */
export function Join({ token, invitation, current, gateways }: Props): ReactNode {
  const here = `/invite/${token}`;
  const joinAs = current && <JoinAs token={token} who={current.email ?? current.name} />;
  if (current?.email === invitation.email) return joinAs;
  const otherLogin = !current?.isMember && joinAs;
  return (
    <div className="space-y-4">
      {current?.isMember && (
        <Notice>
          You are a member already, as {current.email ?? current.name}. This invitation is for {invitation.email}, and
          stays valid for them.
        </Notice>
      )}
      {invitation.hasLogin && !invitation.hasPassword ? (
        <CodeForm audience="STAFF" next={here} />
      ) : (
        <InvitationForm token={token} {...invitation} />
      )}
      {(otherLogin || invitation.hasLogin || gateways.length > 0) && <Or />}
      {otherLogin}
      {invitation.hasLogin ? (
        <Link href={`/sign-in?${new URLSearchParams({ next: here })}`} className="block text-center link">
          Sign in another way first
        </Link>
      ) : (
        <GatewayButtons
          gateways={gateways}
          verb="Join"
          attempt={{ audience: "STAFF", next: here, invitationToken: token }}
        />
      )}
    </div>
  );
}
