"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useApi, useQueries } from "@/components/api";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Notice } from "@/components/ui/notice";
import { mayChangeMember } from "@/lib/roles";
import { useDashboard } from "../context";

export interface Login {
  id: string;
  /** "the login of anna@example.com" */
  words: string;
  /** Otherwise it only has their address, and may have other work here. */
  isTied: boolean;
  /** Missing where this member may not. */
  end?: () => Promise<unknown>;
}

/** The ways into the dashboard that a member of staff has, or has been invited to. Undefined while they load. */
export function useLogins(resourceId: string | undefined): Login[] | undefined {
  const [{ members, invitations }, { access }] = [useApi(), useDashboard()];
  const query = useQueries().members.ofResource.queryOptions({ id: resourceId ?? "" }, { enabled: !!resourceId });
  const { data, isLoading } = useQuery(query);
  if (isLoading) return undefined;
  return (data ?? [])
    .filter(({ id }) => id !== access.id)
    .map(({ id, name, role, isTied, isInvitation }) => {
      const end = () => (isInvitation ? invitations.revoke : members.remove).mutate({ id });
      const words = isInvitation ? `the invitation to ${name}` : `the login of ${name}`;
      return { id, words, isTied, end: mayChangeMember(access, { id, role }) ? end : undefined };
    });
}

/** For a member of staff who is archived. */
export function LoginsLeft({ resourceId }: { resourceId: string }): ReactNode {
  return useLogins(resourceId)?.map(({ id, words, end }) => (
    <Notice key={id} tone="warning">
      <p>
        Archiving has not ended {words}. {!end && "An owner can end it under Members."}
      </p>
      {end && (
        <div className="text-ink">
          <ConfirmButton
            size="small"
            question={`End ${words}?`}
            consequence="They lose access at once."
            verb="End it"
            run={end}
          >
            End it
          </ConfirmButton>
        </div>
      )}
    </Notice>
  ));
}
