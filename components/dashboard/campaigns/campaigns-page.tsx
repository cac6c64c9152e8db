"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { FileText, Megaphone, Plus } from "lucide-react";
import type { ReactNode } from "react";
import { useApi, useQueries } from "@/components/api";
import { useDashboard } from "@/components/dashboard/context";
import { LIVE } from "@/components/dashboard/messages/message-panel";
import { saving, type SharedFormProps, useSharedRecord } from "@/components/dashboard/shared-record";
import { Button, ButtonLink } from "@/components/ui/button";
import { Section } from "@/components/ui/card";
import { TextField } from "@/components/ui/fields";
import { Form } from "@/components/ui/form";
import { useListState } from "@/components/ui/list-state";
import { useRecordForm } from "@/components/ui/record-form";
import { Empty, Loaded } from "@/components/ui/states";
import { Aside, Table } from "@/components/ui/table";
import {
  type CampaignTemplate,
  createCampaignTemplateInput,
  type CreateCampaignTemplateInput,
} from "@/lib/schemas/campaigns";
import { CampaignStatus, progressOf, scheduleOf } from "./campaign-status";
import { ContentFields, useCampaignTemplates } from "./content-fields";

function TemplateForm(props: SharedFormProps<CampaignTemplate>): ReactNode {
  const { name = "", content = {}, attachments = [] } = props.record ?? {};
  const form = useRecordForm(createCampaignTemplateInput, { name, content });
  return (
    <Form form={form} {...saving<CreateCampaignTemplateInput>(useApi().campaignTemplates, props)}>
      <TextField control={form.control} name="name" label="Name" autoComplete="off" />
      <ContentFields control={form.control} reader="BOOKING_CAMPAIGN" attachments={attachments} />
    </Form>
  );
}

function Templates(): ReactNode {
  const { open, add, panel } = useSharedRecord({
    noun: "template",
    consequence: "Campaigns that began from it keep their words.",
    permission: "campaigns:write",
    procedures: useApi().campaignTemplates,
    Form: TemplateForm,
    isSecondary: true,
  });
  const query = useCampaignTemplates();
  return (
    <Section title="Campaign templates" lead="Words to begin a campaign from." actions={add}>
      <Loaded query={query} rows={1}>
        {({ items }) => (
          <div className="flex flex-wrap gap-2 empty:hidden">
            {items.map((template) => (
              <Button key={template.id} icon={FileText} onClick={open(template)}>
                {template.name}
              </Button>
            ))}
          </div>
        )}
      </Loaded>
      {panel}
    </Section>
  );
}

export function CampaignsPage(): ReactNode {
  const { pathTo } = useDashboard();
  const list = useListState(["createdAt", "name"], "desc");
  const query = useQuery(
    useQueries().campaigns.list.queryOptions(list.input, { ...LIVE, placeholderData: keepPreviousData }),
  );
  return (
    <>
      <Table
        list={list}
        query={query}
        searchLabel="Search by name"
        filters={
          <ButtonLink variant="primary" icon={Plus} className="sm:ml-auto" href={pathTo("messages/campaigns/new")}>
            New campaign
          </ButtonLink>
        }
        open={({ id }) => pathTo(`messages/campaigns/${id}`)}
        columns={[
          {
            title: "Name",
            sort: "name",
            cell: (one) => (
              <>
                {one.name}
                <Aside>{scheduleOf(one)}</Aside>
              </>
            ),
          },
          { title: "Kind", minor: true, cell: ({ kind }) => (kind === "NOTICE" ? "Service notice" : "Marketing") },
          { title: "Latest run", minor: true, cell: progressOf },
          { title: "Status", cell: (one) => <CampaignStatus {...one} /> },
        ]}
        empty={
          <Empty
            icon={Megaphone}
            title="No campaigns yet"
            lead="Write to many customers at once: news for those who have asked for it, or a notice to those with bookings."
          />
        }
      />
      <Templates />
    </>
  );
}
