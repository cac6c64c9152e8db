import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { useQueries } from "@/components/api";
import { useHomeZone } from "@/components/dashboard/context";
import { Pager } from "@/components/ui/pager";
import { Loaded } from "@/components/ui/states";
import { Aside } from "@/components/ui/table";
import type { ListMessagesInput } from "@/lib/schemas/messages";
import { formatInstant } from "@/lib/time/format";
import { LIVE, MessagePanel, MessageState, titleOf } from "./message-panel";

const PAGE_SIZE = 10;

/** Those of one booking or one customer, the latest first. */
export function MessagesAbout(filter: Pick<ListMessagesInput, "bookingId" | "customerId">): ReactNode {
  const timeZone = useHomeZone();
  const [page, setPage] = useState(1);
  const [openId, open] = useState<string>();
  const input = { ...filter, page, limit: PAGE_SIZE, order: "desc" } as const;
  const query = useQuery(
    useQueries().messages.list.queryOptions(input, { ...LIVE, placeholderData: keepPreviousData }),
  );
  return (
    <Loaded query={query} rows={1}>
      {({ items, meta }) => (
        <>
          {items.length === 0 && <p className="text-muted">No messages.</p>}
          <ul aria-label="Messages" className="shrink-0 divide-y overflow-hidden rounded-box border empty:hidden">
            {items.map((message) => (
              <li key={message.id}>
                <button
                  type="button"
                  onClick={() => open(message.id)}
                  className="flex w-full items-center gap-2 px-3 py-2 text-left -outline-offset-2 hover:bg-ground"
                >
                  <span className="min-w-0 flex-1 font-medium wrap-anywhere">
                    {titleOf(message)}
                    <Aside>
                      {message.recipient} ·{" "}
                      {formatInstant(message.createdAt, timeZone, { width: "short", year: false })}
                    </Aside>
                  </span>
                  <MessageState {...message} />
                </button>
              </li>
            ))}
          </ul>
          <Pager meta={meta} onPage={setPage} />
          {openId && <MessagePanel id={openId} onClose={() => open(undefined)} />}
        </>
      )}
    </Loaded>
  );
}
