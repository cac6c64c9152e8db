"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Building2, Plus } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useApi, useQueries } from "@/components/api";
import { useSentInvitation } from "@/components/sent-invitation";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { TextField } from "@/components/ui/fields";
import { Form, useSchemaForm } from "@/components/ui/form";
import { useListState } from "@/components/ui/list-state";
import { Badge } from "@/components/ui/notice";
import { SlugField } from "@/components/ui/slug-field";
import { Empty } from "@/components/ui/states";
import { Aside, Table, type Column } from "@/components/ui/table";
import type { SentInvitation } from "@/lib/schemas/members";
import type { Tenant } from "@/lib/schemas/operator";
import { provisionInput, type Usage } from "@/lib/schemas/organizations";
import { TenantPanel } from "./tenant-panel";

function NewTenantDialog({
  onSent,
  onClose,
}: {
  onSent: (sent: SentInvitation) => void;
  onClose: () => void;
}): ReactNode {
  const { createOrganization } = useApi().operator;
  const form = useSchemaForm(provisionInput, { name: "", slug: "", ownerEmail: "" });
  const { control } = form;
  return (
    <Dialog title="New organization" onClose={onClose}>
      <Form
        form={form}
        save={(input) => createOrganization.mutate(input).then(onSent).then(onClose)}
        verb="Create and invite"
        onCancel={onClose}
      >
        <TextField control={control} name="name" label="Name" autoComplete="off" />
        <SlugField
          control={control}
          name="slug"
          from="name"
          hint={(slug) => `Its portals will be under /book/${slug}`}
        />
        <TextField control={control} name="ownerEmail" label="Owner’s email" type="email" autoComplete="off" />
      </Form>
    </Dialog>
  );
}

const shareOf = ({ used, limit }: Usage["members"]) => (limit === null ? used : `${used} of ${limit}`);

function statusOf({ suspended, owners, usage }: Tenant): ReactNode {
  if (suspended) return <Badge tone="bad">Suspended</Badge>;
  if (owners.length === 0) return <Badge tone="warning">Awaiting owner</Badge>;
  return <Badge tone="good">{usage.apiAccess ? "Open" : "Open, no API"}</Badge>;
}

const COLUMNS: Column<Tenant, "name">[] = [
  {
    title: "Name",
    sort: "name",
    cell: ({ name, slug }) => (
      <>
        {name}
        <Aside>{slug}</Aside>
      </>
    ),
  },
  { title: "Bookings this month", minor: true, cell: ({ usage }) => shareOf(usage.bookings) },
  { title: "Members", minor: true, cell: ({ usage }) => shareOf(usage.members) },
  { title: "Status", cell: statusOf },
];

export function TenantsPage(): ReactNode {
  const list = useListState(["name"]);
  const query = useQuery(
    useQueries().operator.organizations.queryOptions(list.input, { placeholderData: keepPreviousData }),
  );
  const [adding, setAdding] = useState(false);
  const [openId, setOpenId] = useState<string>();
  const [linkDialog, onSent] = useSentInvitation();
  const opened = query.data?.items.find(({ id }) => id === openId);
  return (
    <>
      <Table
        list={list}
        query={query}
        columns={COLUMNS}
        open={({ id }) =>
          () =>
            setOpenId(id)
          }
        searchLabel="Search by name"
        filters={
          <Button variant="primary" icon={Plus} className="max-sm:w-full sm:ml-auto" onClick={() => setAdding(true)}>
            New organization
          </Button>
        }
        empty={<Empty icon={Building2} title="No organizations yet" />}
      />
      {adding && <NewTenantDialog onSent={onSent} onClose={() => setAdding(false)} />}
      {opened && <TenantPanel tenant={opened} onSent={onSent} onClose={() => setOpenId(undefined)} />}
      {linkDialog}
    </>
  );
}
