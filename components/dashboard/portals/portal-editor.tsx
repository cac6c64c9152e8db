"use client";

import { useQuery } from "@tanstack/react-query";
import { useParams } from "next/navigation";
import type { ReactNode } from "react";
import { toast } from "sonner";
import { FOR_EDITING, useApi, useQueries } from "@/components/api";
import { SetupWarnings } from "@/components/dashboard/catalog/setup-warnings";
import { useDashboard } from "@/components/dashboard/context";
import { Card } from "@/components/ui/card";
import { TextAreaField } from "@/components/ui/fields";
import { Form } from "@/components/ui/form";
import { Page } from "@/components/ui/page";
import { ReadOnly } from "@/components/ui/read-only";
import { useRecordForm } from "@/components/ui/record-form";
import { Loaded } from "@/components/ui/states";
import type { CreatePortalInput, Portal } from "@/lib/schemas/portals";
import { draftOf, portalDraft } from "./portal-draft";
import { NameFields } from "./portal-form";
import { PortalLinks } from "./portal-links";
import { AccessSection, EmbedSection, FormSection, LegalSection, LookSection, OfferSection } from "./portal-sections";
import { PreviewPane } from "./preview-pane";

function Editor({ portal }: { portal: Portal }): ReactNode {
  const { update } = useApi().portals;
  const form = useRecordForm(portalDraft, draftOf(portal));
  const { control } = form;

  async function save(_: CreatePortalInput, edited: Partial<CreatePortalInput>) {
    await update.mutate({ ...edited, id: portal.id });
    toast.success("Portal saved");
  }

  return (
    <div className="grid items-start gap-6 lg:grid-cols-[minmax(0,1fr)_25rem] 2xl:grid-cols-[36rem_minmax(0,1fr)]">
      <Card className="p-4 sm:p-6">
        <Form form={form} save={save} verb="Save portal">
          <NameFields control={control} saved={portal} />
          <TextAreaField control={control} name="welcomeText" label="Welcome text" optional rows={2} />
          <OfferSection control={control} />
          <LookSection control={control} />
          <FormSection control={control} />
          <LegalSection control={control} />
          <AccessSection control={control} />
          <EmbedSection control={control} />
        </Form>
      </Card>
      <PreviewPane portal={portal} control={control} />
    </div>
  );
}

export function PortalEditorPage(): ReactNode {
  const { id } = useParams<{ id: string }>();
  const { pathTo, can } = useDashboard();
  const query = useQuery(useQueries().portals.get.queryOptions({ id }, FOR_EDITING));
  const { data } = query;
  return (
    <Page
      title={data?.name ?? "Portal"}
      back={{ href: pathTo("portals"), label: "Portals" }}
      actions={data && <PortalLinks portal={data} />}
    >
      <SetupWarnings about={[id]} />
      <ReadOnly when={!can("portals:write")}>
        <Loaded query={query} rows={8}>
          {(portal) => <Editor portal={portal} />}
        </Loaded>
      </ReadOnly>
    </Page>
  );
}
