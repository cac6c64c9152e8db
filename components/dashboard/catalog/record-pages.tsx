"use client";

import { useQuery } from "@tanstack/react-query";
import { Archive, ArchiveRestore } from "lucide-react";
import { useParams, usePathname, useRouter } from "next/navigation";
import { type ComponentType, type ReactNode, useState } from "react";
import { toast } from "sonner";
import { FOR_EDITING, useApi } from "@/components/api";
import { ActionButton } from "@/components/ui/action-button";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { Page } from "@/components/ui/page";
import { ReadOnly } from "@/components/ui/read-only";
import { Loaded } from "@/components/ui/states";
import { Tabs } from "@/components/ui/tabs";
import { useDashboard } from "../context";
import { mayOpen } from "../shell/pages";
import { ArchiveDialog } from "./archive-dialog";
import { ArchivedNotice } from "./archived-notice";
import { CATALOG, type CatalogKind, type RecordFormProps } from "./kinds";
import { LoginsLeft } from "./resource-logins";
import { SetupWarnings } from "./setup-warnings";

interface Archivable {
  id: string;
  name: string;
  archivedAt: string | null;
  locationIds?: string[];
}

interface NewProps<Row> {
  kind: CatalogKind;
  Form: ComponentType<RecordFormProps<Row>>;
}

export function NewRecordPage<Row extends Archivable>({ kind, Form }: NewProps<Row>): ReactNode {
  const { title, one, about } = CATALOG[kind];
  const { pathTo } = useDashboard();
  const router = useRouter();

  function showAvailability({ id, name }: Row) {
    toast.success(`${name} is added`);
    router.replace(pathTo(`${kind}/${id}/availability`));
  }

  return (
    <Page narrow title={`New ${one}`} lead={about} back={{ href: pathTo(kind), label: title }}>
      <Card className="p-4 sm:p-6">
        <Form onSaved={showAvailability} />
      </Card>
    </Page>
  );
}

function ArchiveButton({
  kind,
  record: { id, name, archivedAt },
}: {
  kind: CatalogKind;
  record: Archivable;
}): ReactNode {
  const procedures = useApi()[kind];
  const [asking, setAsking] = useState(false);
  return archivedAt ? (
    <ActionButton icon={ArchiveRestore} run={() => procedures.restore.mutate({ id })} done={`${name} is in use again`}>
      Restore
    </ActionButton>
  ) : (
    <>
      <Button icon={Archive} onClick={() => setAsking(true)}>
        Archive
      </Button>
      {asking && <ArchiveDialog kind={kind} record={{ id, name }} onClose={() => setAsking(false)} />}
    </>
  );
}

interface Props<Row> extends NewProps<Row> {
  load: (input: { id: string }) => Promise<Row>;
  Availability: ComponentType<{ record: Row }>;
  Calendars?: ComponentType<{ record: Row }>;
  /** Shown below the details. */
  More?: ComponentType<{ record: Row }>;
}

/** One location, resource or service, with its tabs. */
export function RecordPage<Row extends Archivable>({
  kind,
  load,
  Form,
  Availability,
  Calendars,
  More,
}: Props<Row>): ReactNode {
  const { id } = useParams<{ id: string }>();
  const { pathTo, access, mayChange } = useDashboard();
  const query = useQuery({ queryKey: [kind, id], queryFn: () => load({ id }), ...FOR_EDITING });
  const { data } = query;
  const details = { href: pathTo(`${kind}/${id}`), label: "Details" };
  const availability = { href: `${details.href}/availability`, label: "Availability" };
  const calendars = { href: `${details.href}/calendars`, label: "Calendars" };
  const Tab = { [availability.href]: Availability, [calendars.href]: Calendars }[usePathname()];
  const { title } = CATALOG[kind];
  const readOnly = data !== undefined && !mayChange(data);
  // Whoever may add one may also take one away.
  const archives = !readOnly && mayOpen(access, `${kind}/new`);

  return (
    <Page
      title={data?.name ?? title}
      back={id === access.resourceId ? undefined : { href: pathTo(kind), label: title }}
      actions={data && archives && <ArchiveButton kind={kind} record={data} />}
    >
      {data?.archivedAt && <ArchivedNotice kind={kind} id={id} />}
      {data?.archivedAt && kind === "resources" && archives && <LoginsLeft resourceId={id} />}
      <SetupWarnings about={[id]} />
      {readOnly && (
        <Notice>
          {access.resourceId
            ? "You can see this, but not change it."
            : "Other locations share this, so you can see it but not change it."}
        </Notice>
      )}
      <Tabs tabs={[details, availability, ...(Calendars ? [calendars] : [])]} />
      <ReadOnly when={readOnly}>
        <Loaded query={query} rows={8}>
          {(record) =>
            Tab ? (
              <Tab record={record} />
            ) : (
              <div className="max-w-2xl space-y-4">
                <Card className="p-4 sm:p-6">
                  <Form record={record} onSaved={() => toast.success("Changes saved")} />
                </Card>
                {More && <More record={record} />}
              </div>
            )
          }
        </Loaded>
      </ReadOnly>
    </Page>
  );
}
