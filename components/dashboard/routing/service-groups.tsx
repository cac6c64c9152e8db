"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Headset } from "lucide-react";
import type { ReactNode } from "react";
import { useApi, useQueries } from "@/components/api";
import { LabelChips, useLabelFilter } from "@/components/dashboard/labelling";
import { useMeetingWords } from "@/components/dashboard/meeting-words";
import { useListState } from "@/components/ui/list-state";
import { Badge } from "@/components/ui/notice";
import { Empty } from "@/components/ui/states";
import { Aside, Table } from "@/components/ui/table";
import type { ServiceGroup } from "@/lib/schemas/groups";
import { listOf } from "@/lib/words";
import { ServiceGroupForm } from "./service-group-form";
import { useSharedRecord } from "@/components/dashboard/shared-record";

export function ServiceGroups(): ReactNode {
  const { wordFor } = useMeetingWords();
  const { open, add, panel } = useSharedRecord({
    noun: "service group",
    consequence: "It no longer steps in for any branch. Its bookings stay as they are.",
    permission: "catalog:write",
    procedures: useApi().serviceGroups,
    Form: ServiceGroupForm,
  });
  const list = useListState(["name"]);
  const [labelId, labelFilter] = useLabelFilter(() => list.change({}));
  const query = useQuery(
    useQueries().serviceGroups.list.queryOptions({ ...list.input, labelId }, { placeholderData: keepPreviousData }),
  );
  function takenBy({ serviceLevel: { meetingTypes, locationIds } }: ServiceGroup): ReactNode {
    const taken = meetingTypes.filter((type) => type !== "PHYSICAL" || locationIds.length > 0);
    return taken.length > 0 ? listOf(taken.map(wordFor)) : <Badge tone="warning">No meetings</Badge>;
  }
  return (
    <>
      <Table
        list={list}
        query={query}
        open={open}
        searchLabel="Search by name"
        filters={
          <>
            {labelFilter}
            {add}
          </>
        }
        columns={[
          {
            title: "Name",
            sort: "name",
            cell: ({ name, email }) => (
              <>
                {name}
                <Aside>{email}</Aside>
              </>
            ),
          },
          { title: "Takes", cell: takenBy },
          { title: "Members", minor: true, cell: ({ memberCount }) => memberCount },
          { title: "Labels", minor: true, cell: ({ labelIds }) => <LabelChips ids={labelIds} /> },
        ]}
        empty={
          <Empty
            icon={Headset}
            title={labelId ? "No group matches" : "No service groups yet"}
            lead="A team across branches that steps in when a customer’s own branch has nobody free."
          />
        }
      />
      {panel}
    </>
  );
}
