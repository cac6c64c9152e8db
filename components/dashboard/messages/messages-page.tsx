"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Mail } from "lucide-react";
import { useQueryState } from "nuqs";
import type { ReactNode } from "react";
import { useQueries } from "@/components/api";
import { Facts } from "@/components/ui/card";
import { Dialog } from "@/components/ui/dialog";
import { useListState } from "@/components/ui/list-state";
import { Badge, Notice, type Tone } from "@/components/ui/notice";
import { Page } from "@/components/ui/page";
import { Empty, Loaded } from "@/components/ui/states";
import { Aside, Table } from "@/components/ui/table";
import type { Message } from "@/lib/schemas/messages";
import { formatInstant } from "@/lib/time/format";
import { useHomeZone } from "../context";

const STATES: Record<Message["status"], { label: string; tone: Tone }> = {
  PENDING: { label: "Sending", tone: "warning" },
  SENT: { label: "Sent", tone: "good" },
  NOT_SENT: { label: "Not sent", tone: "neutral" },
  FAILED: { label: "Failed", tone: "bad" },
};

const REFRESH_MS = 5000;

function State({ status }: Pick<Message, "status">): ReactNode {
  return <Badge tone={STATES[status].tone}>{STATES[status].label}</Badge>;
}

function MessagePanel({ id, onClose }: { id: string; onClose: () => void }): ReactNode {
  const query = useQuery(useQueries().messages.get.queryOptions({ id }));
  return (
    <Dialog place="right" title={query.data?.subject ?? "Message"} onClose={onClose}>
      <Loaded query={query}>
        {({ recipient, status, error, html }) => (
          <>
            <Facts facts={{ To: recipient, Status: <State status={status} />, "Last error": error }} />
            <iframe
              title="The message"
              sandbox="allow-popups allow-popups-to-escape-sandbox"
              srcDoc={html.replace("<body", '<base target="_blank"><body')}
              className="min-h-96 w-full flex-1 rounded-box border"
            />
          </>
        )}
      </Loaded>
    </Dialog>
  );
}

export function MessagesPage(): ReactNode {
  const timeZone = useHomeZone();
  const [openId, setOpenId] = useQueryState("message");
  const list = useListState(["createdAt"], "desc");
  const options = { placeholderData: keepPreviousData, refetchInterval: REFRESH_MS };
  const query = useQuery(useQueries().messages.list.queryOptions(list.input, options));
  return (
    <Page title="Messages" lead="The outbox: every email to your customers.">
      {query.data?.items.some(({ status }) => status === "NOT_SENT") && (
        <Notice>
          Without a mail server, messages are kept here and not sent. Whoever runs Tidsrum can name one in the setting
          SMTP_URL.
        </Notice>
      )}
      <Table
        list={list}
        query={query}
        searchLabel="Search by recipient or subject"
        open={({ id }) =>
          () =>
            void setOpenId(id)
          }
        columns={[
          {
            title: "Message",
            cell: ({ subject, recipient }) => (
              <>
                {subject}
                <Aside>{recipient}</Aside>
              </>
            ),
          },
          {
            title: "Written",
            sort: "createdAt",
            minor: true,
            cell: ({ createdAt }) => formatInstant(createdAt, timeZone, { width: "short" }),
          },
          { title: "Status", cell: ({ status }) => <State status={status} /> },
        ]}
        empty={<Empty icon={Mail} title="No messages yet" lead="Customers get one when they book, move or cancel." />}
      />
      {openId && <MessagePanel id={openId} onClose={() => void setOpenId(null)} />}
    </Page>
  );
}
