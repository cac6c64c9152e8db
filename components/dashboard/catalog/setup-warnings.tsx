"use client";

import Link from "next/link";
import { usePathname } from "next/navigation";
import { type ReactNode, useEffect, useMemo, useRef, useState } from "react";
import { toast } from "sonner";
import { useApi } from "@/components/api";
import { ActionButton } from "@/components/ui/action-button";
import { Button } from "@/components/ui/button";
import { useFailureWords } from "@/components/ui/locale";
import { Menu } from "@/components/ui/menu";
import { Notice } from "@/components/ui/notice";
import { withNewKey } from "@/lib/custom-fields";
import { type Remedy, type Setup, type SetupProblem, setupProblems } from "@/lib/setup-problems";
import { useDashboard } from "../context";
import { useSetup } from "./use-setup";

const SHOWN_AT_FIRST = 5;

function PageLink({ page, label }: { page: string; label: string }): ReactNode {
  const href = useDashboard().pathTo(page);
  if (usePathname() === href) return null;
  return (
    <Link href={href} className="font-medium underline">
      {label}
    </Link>
  );
}

function AddToService({ setup: { resources, services }, resourceId }: { setup: Setup; resourceId: string }): ReactNode {
  const [api, describe] = [useApi().services, useFailureWords()];
  const { mayChange } = useDashboard();
  const resource = resources.find(({ id }) => id === resourceId);
  const choices = services.filter(
    (service) => mayChange(service) && service.locationIds.some((id) => resource?.locationIds.includes(id)),
  );
  if (!resource || choices.length === 0) return <PageLink page="services/new" label="Add a service" />;

  async function add(id: string) {
    const { name, resourceIds, roomIds } = await api.get.query({ id });
    // A room comes along where staff provide the service, and is otherwise itself what is booked.
    const hasStaff = resources.some((one) => one.kind === "STAFF" && resourceIds.includes(one.id));
    const comesAlong = resource?.kind !== "STAFF" && hasStaff;
    const links = comesAlong ? { roomIds: [...roomIds, resourceId] } : { resourceIds: [...resourceIds, resourceId] };
    await api.update.mutate({ id, ...links });
    toast.success(`Added to ${name}`);
  }

  const items = choices.map(({ id, name }) => ({
    label: name,
    run: () => void add(id).catch((error: unknown) => toast.error(describe(error))),
  }));
  return <Menu trigger={<Button size="small">Add to a service</Button>} items={items} />;
}

function AskBoth({ setup, serviceId, fieldKey }: { setup: Setup; serviceId: string; fieldKey: string }): ReactNode {
  const { update } = useApi().services;
  const service = setup.services.find(({ id }) => id === serviceId);
  if (!useDashboard().mayChange(service ?? { id: serviceId }) || !service) return null;
  const taken = [...setup.portals, ...setup.services].flatMap(({ fields }) => fields.map(({ key }) => key));
  const run = () => update.mutate({ id: serviceId, fields: withNewKey(service.fields, fieldKey, taken) });
  return (
    <ActionButton size="small" run={run} done="Both are asked from now on">
      Ask both
    </ActionButton>
  );
}

function Mend({ setup, remedy }: { setup: Setup; remedy: Remedy }): ReactNode {
  if (remedy.kind === "open") return <PageLink {...remedy} />;
  return (
    <span className="text-ink">
      {remedy.kind === "add-to-service" ? (
        <AddToService setup={setup} resourceId={remedy.resourceId} />
      ) : (
        <AskBoth setup={setup} serviceId={remedy.serviceId} fieldKey={remedy.key} />
      )}
    </span>
  );
}

/** Each with the way to mend it. */
export function ProblemList({ setup, problems }: { setup: Setup; problems: SetupProblem[] }): ReactNode {
  const [showsAll, setShowsAll] = useState(false);
  if (problems.length === 0) return null;
  const shown = showsAll ? problems : problems.slice(0, SHOWN_AT_FIRST);
  return (
    <Notice tone="warning">
      {shown.map(({ key, message, remedy }) => (
        <div key={key} className="flex flex-wrap items-center justify-between gap-x-4 gap-y-1">
          <p className="min-w-0 flex-1 basis-60">{message}</p>
          <Mend setup={setup} remedy={remedy} />
        </div>
      ))}
      {shown.length < problems.length && (
        <button type="button" className="font-medium underline" onClick={() => setShowsAll(true)}>
          Show {problems.length - shown.length} more
        </button>
      )}
    </Notice>
  );
}

/** What keeps these records from being booked. A warning that a save brings is scrolled into view. */
export function SetupWarnings({ about }: { about: string[] }): ReactNode {
  const setup = useSetup();
  const all = useMemo(() => setup && setupProblems(setup), [setup]);
  const problems = all?.filter(({ aboutIds }) => !aboutIds || aboutIds.some((id) => about.includes(id)));
  const box = useRef<HTMLDivElement>(null);
  const known = useRef<string[]>(undefined);
  useEffect(() => {
    const before = known.current;
    if (before && problems?.some(({ key }) => !before.includes(key))) box.current?.scrollIntoView({ block: "center" });
    known.current = all?.map(({ key }) => key);
  });
  if (!setup || !problems?.length) return null;
  return (
    <div ref={box}>
      <ProblemList setup={setup} problems={problems} />
    </div>
  );
}
