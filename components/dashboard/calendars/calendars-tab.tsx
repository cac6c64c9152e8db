"use client";

import { useQuery } from "@tanstack/react-query";
import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useApi, useQueries } from "@/components/api";
import { ActionButton, CopyButton } from "@/components/ui/action-button";
import { Section } from "@/components/ui/card";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { TextInput } from "@/components/ui/inputs";
import { useReadOnly } from "@/components/ui/read-only";
import { Loaded } from "@/components/ui/states";
import { CALENDAR_PROVIDERS, type CalendarProvider, PROVIDER_NAMES } from "@/lib/schemas/calendars";
import type { Resource } from "@/lib/schemas/resources";
import { AccessDialog } from "./access-dialog";
import { ConnectionCard } from "./connection-card";

const REFRESH_MS = 10_000;

function FeedSection({ id }: { id: string }): ReactNode {
  const { renew, revoke } = useApi().calendarFeeds;
  const query = useQuery(useQueries().calendarFeeds.get.queryOptions({ id }));
  return (
    <Section
      title="Subscribe to the bookings"
      lead="For any calendar app. Whoever has the address sees the bookings, with customers’ names."
    >
      <Loaded query={query} rows={1}>
        {({ url }) =>
          url ? (
            <div className="flex flex-wrap gap-2">
              <TextInput readOnly aria-label="Address of the feed" value={url} onChange={() => undefined} />
              <CopyButton text={url}>Copy address</CopyButton>
              <ConfirmButton
                question="Revoke the address?"
                consequence="Calendars that subscribe to it get no more bookings."
                verb="Revoke"
                run={() => revoke.mutate({ id })}
              >
                Revoke
              </ConfirmButton>
            </div>
          ) : (
            <ActionButton run={() => renew.mutate({ id })}>Make an address</ActionButton>
          )
        }
      </Loaded>
    </Section>
  );
}

export function CalendarsTab({ record: { id: resourceId } }: { record: Resource }): ReactNode {
  const [{ calendarConnections: api }, { calendarConnections: queries }, readOnly] = [
    useApi(),
    useQueries(),
    useReadOnly(),
  ];
  const query = useQuery(queries.list.queryOptions({ resourceId: [resourceId] }, { refetchInterval: REFRESH_MS }));
  const { data: offered = [] } = useQuery(queries.offered.queryOptions());
  const [asking, setAsking] = useState<{ provider: CalendarProvider; id?: string }>();

  async function connect(provider: CalendarProvider, id?: string) {
    if (provider === "ICS" || provider === "CALDAV") return setAsking({ provider, id });
    const unfinished = query.data?.items.find((one) => one.provider === provider && !one.syncedAt);
    const connection = id ?? (unfinished ?? (await api.create.mutate({ resourceId, provider }))).id;
    location.assign((await api.askForConsent.mutate({ id: connection })).url);
  }

  return (
    <div className="max-w-2xl space-y-4">
      <Loaded query={query}>
        {({ items }) =>
          items.map((one) => (
            <ConnectionCard key={one.id} connection={one} reconnect={() => connect(one.provider, one.id)} />
          ))
        }
      </Loaded>
      {!readOnly && (
        <>
          <Section
            title="Connect a calendar"
            lead="Nobody can book over its events. Only their times are stored, never what they are about."
          >
            <div className="flex flex-wrap gap-2">
              {offered.map((provider) => (
                <ActionButton key={provider} icon={Plus} run={() => connect(provider)}>
                  {PROVIDER_NAMES[provider]}
                </ActionButton>
              ))}
            </div>
            {offered.length > 0 && offered.length < CALENDAR_PROVIDERS.length && (
              <p className="text-muted">Microsoft 365 and Google appear here once the operator has set them up.</p>
            )}
          </Section>
          <FeedSection id={resourceId} />
        </>
      )}
      {asking && <AccessDialog {...asking} resourceId={resourceId} onClose={() => setAsking(undefined)} />}
    </div>
  );
}
