"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Network } from "lucide-react";
import type { ReactNode } from "react";
import { useApi } from "@/components/api";
import { among, useDashboard } from "@/components/dashboard/context";
import { LabelChips, LabelsField, useLabelFilter } from "@/components/dashboard/labelling";
import { Card } from "@/components/ui/card";
import { TextField, TicksField } from "@/components/ui/fields";
import { Form, valuesFor } from "@/components/ui/form";
import { optionsOf } from "@/components/ui/inputs";
import { useListState } from "@/components/ui/list-state";
import { useRecordForm } from "@/components/ui/record-form";
import { Empty, Loaded } from "@/components/ui/states";
import { Aside, SearchBar } from "@/components/ui/table";
import { type TreeNode, treeOf } from "@/lib/group-tree";
import { LIMITS } from "@/lib/limits";
import {
  type CompetenceGroup,
  createCompetenceGroupInput,
  type CreateCompetenceGroupInput,
} from "@/lib/schemas/groups";
import { countOf, namesOf } from "@/lib/words";
import { saving, type SharedFormProps, useSharedRecord } from "@/components/dashboard/shared-record";
import { useStaffOptions } from "./staff-options";

function GroupForm(props: SharedFormProps<CompetenceGroup>): ReactNode {
  const { record } = props;
  const { services, customerTypes, competenceGroups } = useDashboard();
  const form = useRecordForm(
    createCompetenceGroupInput,
    record ? valuesFor(createCompetenceGroupInput, record) : { name: "" },
  );
  const { control } = form;
  const others = competenceGroups.filter(({ id }) => id !== record?.id);
  return (
    <Form form={form} {...saving<CreateCompetenceGroupInput>(useApi().competenceGroups, props)}>
      <TextField control={control} name="name" label="Name" autoComplete="off" />
      <TextField control={control} name="description" label="Description" optional autoComplete="off" />
      <TicksField
        control={control}
        name="serviceIds"
        label="Qualified for"
        options={optionsOf(services)}
        empty="There is no service yet."
      />
      {customerTypes.length > 0 && (
        <TicksField
          control={control}
          name="customerTypeIds"
          label="With customers who are"
          hint="With none ticked, with any customer."
          options={optionsOf(customerTypes)}
        />
      )}
      {others.length > 0 && (
        <TicksField
          control={control}
          name="parentIds"
          label="Subgroup of"
          hint="Its members get the competences of those groups too."
          options={optionsOf(others)}
        />
      )}
      <TicksField
        control={control}
        name="resourceIds"
        label="Members"
        options={useStaffOptions(record?.resourceIds)}
        empty="There are no staff yet."
      />
      <LabelsField control={control} name="labelIds" />
    </Form>
  );
}

function Tree({
  branches,
  open,
}: {
  branches: TreeNode<CompetenceGroup>[];
  open: (group: CompetenceGroup) => () => void;
}): ReactNode {
  const { services, customerTypes } = useDashboard();
  return (
    <ul className="empty:hidden [li_&]:ml-4 [li_&]:border-l [li_&]:pl-1">
      {branches.map(({ group, children, isRepeat }) => {
        const competences = [
          namesOf(among(services, group.serviceIds)),
          namesOf(among(customerTypes, group.customerTypeIds)),
        ];
        return (
          <li key={group.id}>
            <div className="relative flex items-center gap-3 rounded-box px-3 py-2 hover:bg-ground">
              <button
                type="button"
                onClick={open(group)}
                className="min-w-0 flex-1 text-left font-medium wrap-anywhere after:absolute after:inset-0"
              >
                {group.name}
                <Aside>{isRepeat ? "Also listed above" : competences.filter(Boolean).join(" · ")}</Aside>
              </button>
              <span className="flex flex-col items-end gap-x-3 gap-y-1 text-muted tabular-nums sm:flex-row sm:items-center">
                <LabelChips ids={group.labelIds} />
                {group.resourceIds.length > 0 && countOf(group.resourceIds.length, "member")}
              </span>
            </div>
            <Tree branches={children} open={open} />
          </li>
        );
      })}
    </ul>
  );
}

export function CompetenceGroups(): ReactNode {
  const procedures = useApi().competenceGroups;
  const { open, add, panel } = useSharedRecord({
    noun: "competence group",
    consequence: "Its members and subgroups lose its competences. Bookings stay as they are.",
    permission: "catalog:write",
    procedures,
    Form: GroupForm,
  });
  const list = useListState(["name"]);
  const [labelId, labelFilter] = useLabelFilter();
  const input = { search: list.input.search, labelId, limit: LIMITS.pageSize.max };
  async function loadAll(page = 1): Promise<CompetenceGroup[]> {
    const { items, meta } = await procedures.list.query({ ...input, page });
    return page * input.limit < meta.total ? [...items, ...(await loadAll(page + 1))] : items;
  }
  const query = useQuery({
    queryKey: ["competence groups", input],
    queryFn: () => loadAll(),
    placeholderData: keepPreviousData,
  });
  return (
    <div className="space-y-3">
      <SearchBar list={list} label="Search by name">
        {labelFilter}
        {add}
      </SearchBar>
      <Loaded query={query}>
        {(groups) => (
          <Card className="p-1.5">
            <Tree branches={treeOf(groups)} open={open} />
            {groups.length === 0 && (
              <Empty
                icon={Network}
                title={(input.search ?? labelId) ? "No group matches" : "No competence groups yet"}
                lead="A group qualifies its members for services, so that no service needs to name each of them."
              />
            )}
          </Card>
        )}
      </Loaded>
      {panel}
    </div>
  );
}
