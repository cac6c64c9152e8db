"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Plus } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useQueries } from "@/components/api";
import { useSentInvitation } from "@/components/sent-invitation";
import { Button } from "@/components/ui/button";
import { useListState } from "@/components/ui/list-state";
import { Badge } from "@/components/ui/notice";
import { Page } from "@/components/ui/page";
import { Aside, Table, type Column } from "@/components/ui/table";
import { mayChangeMember, ROLE_WORDS } from "@/lib/roles";
import type { Member } from "@/lib/schemas/members";
import { useDashboard } from "../context";
import { useReachWords } from "./grant-fields";
import { InviteDialog, PendingInvitations } from "./invitations";
import { MemberPanel, nameOf } from "./member-panel";

export function MembersPage(): ReactNode {
  const { access } = useDashboard();
  const reachOf = useReachWords();
  const list = useListState(["name"]);
  const query = useQuery(useQueries().members.list.queryOptions(list.input, { placeholderData: keepPreviousData }));
  const [inviting, setInviting] = useState(false);
  const [opened, open] = useState<Member>();
  const [linkDialog, onSent] = useSentInvitation();

  const columns: Column<Member, "name">[] = [
    {
      title: "Name",
      sort: "name",
      cell: (member) => (
        <>
          {nameOf(member)} {member.id === access.id && <Badge>You</Badge>}
          <Aside>{member.email ?? "No email address"}</Aside>
        </>
      ),
    },
    {
      title: "Role",
      cell: (member) => (
        <>
          {ROLE_WORDS[member.role].label} {member.managedByEntra && <Badge>Set by Entra</Badge>}
          <span className="md:hidden">
            <Aside>{reachOf(member)}</Aside>
          </span>
        </>
      ),
    },
    { title: "Access to", minor: true, cell: reachOf },
  ];

  return (
    <Page
      title="Members"
      lead="Everyone who can sign in to this dashboard."
      actions={
        <Button variant="primary" icon={Plus} onClick={() => setInviting(true)}>
          Invite
        </Button>
      }
    >
      <Table
        list={list}
        query={query}
        columns={columns}
        open={(member) => (mayChangeMember(access, member) ? () => open(member) : null)}
        searchLabel="Search by name or email"
        empty={null}
      />
      <PendingInvitations onSent={onSent} />
      {inviting && <InviteDialog onSent={onSent} onClose={() => setInviting(false)} />}
      {opened && <MemberPanel member={opened} onClose={() => open(undefined)} />}
      {linkDialog}
    </Page>
  );
}
