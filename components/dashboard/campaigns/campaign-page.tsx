"use client";

import { useQuery } from "@tanstack/react-query";
import { Send, Square, Trash2 } from "lucide-react";
import { useParams, useRouter } from "next/navigation";
import { parseAsStringLiteral, useQueryState } from "nuqs";
import { type ReactNode, useState } from "react";
import { FOR_EDITING, useApi, useQueries } from "@/components/api";
import { useDashboard } from "@/components/dashboard/context";
import { LetterView } from "@/components/dashboard/messages/letter-view";
import { LIVE } from "@/components/dashboard/messages/message-panel";
import { Outbox } from "@/components/dashboard/messages/outbox";
import { Button } from "@/components/ui/button";
import { Section } from "@/components/ui/card";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Select } from "@/components/ui/inputs";
import { Notice } from "@/components/ui/notice";
import { Page } from "@/components/ui/page";
import { ReadOnly } from "@/components/ui/read-only";
import { Loaded } from "@/components/ui/states";
import { Segments } from "@/components/ui/tabs";
import { useAskFirst } from "@/components/ui/unsaved-work";
import { LIMITS } from "@/lib/limits";
import type { Campaign } from "@/lib/schemas/campaigns";
import { CampaignForm } from "./campaign-form";
import { CampaignStatus, progressOf, scheduleOf } from "./campaign-status";
import { SendDialog } from "./send-dialog";

const PARTS = [
  { value: "edit", label: "Edit" },
  { value: "preview", label: "Preview" },
  { value: "messages", label: "Messages" },
] as const;

function useBack() {
  return { href: useDashboard().pathTo("messages/campaigns"), label: "Campaigns" };
}

export function NewCampaignPage(): ReactNode {
  const [router, { pathTo }] = [useRouter(), useDashboard()];
  return (
    <Page title="New campaign" back={useBack()}>
      <CampaignForm onSaved={({ id }) => router.replace(pathTo(`messages/campaigns/${id}?show=preview`))} />
    </Page>
  );
}

function RealMessages({ id, version }: { id: string; version: string }): ReactNode {
  const { preview } = useApi().campaigns;
  // By version, so that it follows a colleague's edit as well.
  const query = useQuery({ queryKey: ["campaign preview", id, version], queryFn: () => preview.query({ id }) });
  const [chosen, choose] = useState<string | null>(null);
  return (
    <div className="max-w-2xl">
      <Section
        title="Preview"
        lead={`Up to ${LIMITS.campaigns.previews} of the real messages, as they would be sent now.`}
      >
        <Loaded query={query}>
          {(letters) => {
            const letter = letters.find(({ recipient }) => recipient === chosen) ?? letters[0];
            if (!letter) return <Notice tone="warning">It would reach nobody.</Notice>;
            return (
              <>
                <Select
                  aria-label="Recipient"
                  options={letters.map(({ recipient }) => ({ value: recipient, label: recipient }))}
                  value={letter.recipient}
                  onChange={choose}
                />
                <LetterView letter={letter} isSms={letter.channel === "SMS"} />
              </>
            );
          }}
        </Loaded>
      </Section>
    </div>
  );
}

const isRunning = ({ status }: Campaign) => status === "PENDING" || status === "IN_PROGRESS";

function Actions({ campaign, onSend }: { campaign: Campaign; onSend: () => void }): ReactNode {
  const [{ campaigns }, router, back] = [useApi(), useRouter(), useBack()];
  const { id, name } = campaign;
  if (isRunning(campaign) || campaign.status === "SCHEDULED") {
    return (
      <ConfirmButton
        icon={Square}
        question={`Stop “${name}”?`}
        consequence="It becomes a draft again. You can go on later with those who have not had it."
        verb="Stop campaign"
        run={() => campaigns.stop.mutate({ id })}
      >
        Stop
      </ConfirmButton>
    );
  }
  return (
    <>
      <ConfirmButton
        icon={Trash2}
        question={`Delete “${name}”?`}
        consequence="What it has sent stays in the outbox."
        verb="Delete"
        run={() => campaigns.delete.mutate({ id }).then(() => router.replace(back.href))}
      >
        Delete
      </ConfirmButton>
      <Button variant="primary" icon={Send} onClick={onSend}>
        Send…
      </Button>
    </>
  );
}

export function CampaignPage(): ReactNode {
  const { id } = useParams<{ id: string }>();
  const query = useQuery(useQueries().campaigns.get.queryOptions({ id }, { ...FOR_EDITING, ...LIVE }));
  const [chosen, show] = useQueryState("show", parseAsStringLiteral(PARTS.map(({ value }) => value)));
  const [sending, setSending] = useState(false);
  const askFirst = useAskFirst();
  const { data } = query;
  const part = chosen ?? (data?.startedAt ? "messages" : "preview");
  return (
    // What is sent is what is saved, so nothing is sent from the form, and edits are never left behind it.
    <Page
      title={data?.name ?? "Campaign"}
      back={useBack()}
      actions={
        data && (part !== "edit" || isRunning(data)) && <Actions campaign={data} onSend={() => setSending(true)} />
      }
    >
      <Loaded query={query} rows={8}>
        {(campaign) => (
          <>
            <div className="flex flex-wrap items-center gap-x-4 gap-y-2">
              <Segments
                label="Show"
                options={PARTS}
                value={part}
                onChange={(next) => next !== part && askFirst(() => void show(next))}
              />
              <p role="status" className="flex flex-wrap items-center gap-x-3 text-muted tabular-nums">
                <CampaignStatus {...campaign} />
                {[scheduleOf(campaign), progressOf(campaign)].filter(Boolean).join(" · ")}
              </p>
            </div>
            {campaign.error && <Notice tone="bad">{campaign.error}</Notice>}
            {part === "edit" && (
              <ReadOnly when={isRunning(campaign)}>
                <CampaignForm campaign={campaign} onSaved={() => void show("preview")} />
              </ReadOnly>
            )}
            {part === "preview" && <RealMessages id={id} version={campaign.updatedAt} />}
            {part === "messages" && <Outbox campaignId={id} />}
            {sending && <SendDialog campaign={campaign} onClose={() => setSending(false)} />}
          </>
        )}
      </Loaded>
    </Page>
  );
}
