"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Mail } from "lucide-react";
import { parseAsString, parseAsStringLiteral, useQueryStates } from "nuqs";
import type { ReactNode } from "react";
import { useQueries } from "@/components/api";
import { useHomeZone } from "@/components/dashboard/context";
import { Select } from "@/components/ui/inputs";
import { useListState } from "@/components/ui/list-state";
import { Empty } from "@/components/ui/states";
import { Aside, Table } from "@/components/ui/table";
import { CHANNELS } from "@/lib/messages";
import { MESSAGE_STATUSES } from "@/lib/schemas/messages";
import { formatInstant } from "@/lib/time/format";
import { LIVE, MessagePanel, MessageState, STATES, titleOf } from "./message-panel";
import { CHANNEL_WORDS, optionsFrom } from "./words";

const PARAMS = {
  status: parseAsStringLiteral(MESSAGE_STATUSES),
  channel: parseAsStringLiteral(CHANNELS),
  message: parseAsString,
};

export function Outbox({ campaignId }: { campaignId?: string }): ReactNode {
  const timeZone = useHomeZone();
  const [{ status, channel, message: openId }, setParams] = useQueryStates(PARAMS);
  const list = useListState(["createdAt"], "desc");
  const filters = {
    status: status ? [status] : undefined,
    channel: channel ? [channel] : undefined,
    campaignId: campaignId ? [campaignId] : undefined,
  };
  const query = useQuery(
    useQueries().messages.list.queryOptions(
      { ...list.input, ...filters },
      { ...LIVE, placeholderData: keepPreviousData },
    ),
  );
  const filterBy = (name: "status" | "channel") => ({
    className: "min-w-32 flex-1 sm:max-w-44",
    none: `Any ${name}`,
    onChange(value: string | null) {
      void setParams({ [name]: value });
      list.change({});
    },
  });
  return (
    <>
      <Table
        list={list}
        query={query}
        searchLabel="Search by recipient or subject"
        filters={
          <>
            <Select
              aria-label="Status"
              value={status}
              options={MESSAGE_STATUSES.map((value) => ({ value, label: STATES[value].label }))}
              {...filterBy("status")}
            />
            <Select
              aria-label="Channel"
              value={channel}
              options={optionsFrom(CHANNELS, CHANNEL_WORDS)}
              {...filterBy("channel")}
            />
          </>
        }
        open={({ id }) =>
          () =>
            void setParams({ message: id })
          }
        columns={[
          {
            title: "Message",
            cell: (message) => (
              <>
                {titleOf(message)}
                <Aside>{message.recipient}</Aside>
              </>
            ),
          },
          {
            title: "Written",
            sort: "createdAt",
            minor: true,
            cell: ({ createdAt }) => formatInstant(createdAt, timeZone, { width: "short" }),
          },
          { title: "Status", cell: (message) => <MessageState {...message} /> },
        ]}
        empty={
          (status ?? channel) ? (
            <Empty icon={Mail} title="No message matches these filters" />
          ) : (
            <Empty
              icon={Mail}
              title="No messages yet"
              lead={campaignId ? undefined : "Customers get one when they book, move or cancel."}
            />
          )
        }
      />
      {openId && <MessagePanel id={openId} onClose={() => void setParams({ message: null })} />}
    </>
  );
}

export function OutboxPage(): ReactNode {
  return <Outbox />;
}
