import { skipToken, useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { useApi, useQueries } from "@/components/api";
import { among, useDashboard, useHomeZone } from "@/components/dashboard/context";
import { Button } from "@/components/ui/button";
import { Section } from "@/components/ui/card";
import { Dialog } from "@/components/ui/dialog";
import { TicksField } from "@/components/ui/fields";
import { Form } from "@/components/ui/form";
import { optionsOf } from "@/components/ui/inputs";
import { useRecordForm } from "@/components/ui/record-form";
import { Loaded } from "@/components/ui/states";
import { Aside } from "@/components/ui/table";
import {
  changeGroupsInput,
  type ChangeGroupsInput,
  type GroupMembership,
  type PersonsGroups,
} from "@/lib/schemas/groups";
import type { Resource } from "@/lib/schemas/resources";
import { formatDate } from "@/lib/time/format";
import { localDate } from "@/lib/time/zones";
import { namesOf } from "@/lib/words";

/** Groups of a person, or persons of a group: how each came to be so, and when. */
export function MembershipList({ memberships }: { memberships: GroupMembership[] }): ReactNode {
  const { competenceGroups } = useDashboard();
  const timeZone = useHomeZone();
  function howAndWhen({ sources, competenceGroupIds, joinedAt }: GroupMembership): string {
    const words = {
      DIRECT: "Assigned",
      COMPETENCE_GROUP: `Through ${namesOf(among(competenceGroups, competenceGroupIds))}`,
      SKILLS: "By skills",
    };
    const since = formatDate(localDate(joinedAt, timeZone), { width: "short", weekday: false });
    return [...sources.map((source) => words[source]), `since ${since}`].join(" · ");
  }
  return (
    <ul className="divide-y rounded-box border empty:hidden">
      {memberships.map((one) => (
        <li key={one.id} className="px-3 py-2 font-medium">
          {one.name}
          <Aside>{howAndWhen(one)}</Aside>
        </li>
      ))}
    </ul>
  );
}

const assignedIds = (memberships: GroupMembership[]) =>
  memberships.filter(({ sources }) => sources.includes("DIRECT")).map(({ id }) => id);

function GroupsForm({ id, groups, onClose }: { id: string; groups: PersonsGroups; onClose: () => void }): ReactNode {
  const { join, leave } = useApi().groupMemberships;
  const { competenceGroups, serviceGroups } = useDashboard();
  const before = {
    competenceGroupIds: assignedIds(groups.competenceGroups),
    serviceGroupIds: assignedIds(groups.serviceGroups),
  };
  const form = useRecordForm(changeGroupsInput, { id, ...before });
  async function save(after: ChangeGroupsInput) {
    const left = (list: keyof typeof before) => before[list].filter((one) => !after[list]?.includes(one));
    await join.mutate(after);
    await leave.mutate({
      id,
      competenceGroupIds: left("competenceGroupIds"),
      serviceGroupIds: left("serviceGroupIds"),
    });
    onClose();
  }
  return (
    <Form form={form} save={save} verb="Save groups" onCancel={onClose}>
      <TicksField
        control={form.control}
        name="competenceGroupIds"
        label="Competence groups"
        options={optionsOf(competenceGroups)}
        empty="None yet."
      />
      <TicksField
        control={form.control}
        name="serviceGroupIds"
        label="Service groups"
        hint="Competence groups and skills can make them a member of more."
        options={optionsOf(serviceGroups)}
        empty="None yet."
      />
    </Form>
  );
}

export function PersonsGroupsSection({ record: { id, kind } }: { record: Resource }): ReactNode {
  const { competenceGroups, serviceGroups, hasAllLocations, can } = useDashboard();
  const isShown = kind === "STAFF" && competenceGroups.length + serviceGroups.length > 0;
  const query = useQuery(useQueries().groupMemberships.list.queryOptions(isShown ? { id } : skipToken));
  const [editing, setEditing] = useState(false);
  if (!isShown) return null;
  const close = () => setEditing(false);
  return (
    <Section
      title="Groups"
      actions={
        hasAllLocations &&
        can("catalog:write") && (
          <Button size="small" onClick={() => setEditing(true)}>
            Change groups
          </Button>
        )
      }
    >
      <Loaded query={query} rows={2}>
        {(groups) => (
          <>
            {Object.entries({
              "Competence groups": groups.competenceGroups,
              "Service groups": groups.serviceGroups,
            }).map(([title, memberships]) => (
              <div key={title} className="space-y-1.5">
                <h3 className="font-medium">{title}</h3>
                <MembershipList memberships={memberships} />
                {memberships.length === 0 && <p className="text-muted">None.</p>}
              </div>
            ))}
            {editing && (
              <Dialog title="Change groups" onClose={close}>
                <GroupsForm id={id} groups={groups} onClose={close} />
              </Dialog>
            )}
          </>
        )}
      </Loaded>
    </Section>
  );
}
