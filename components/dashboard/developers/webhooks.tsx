"use client";

import { useQuery } from "@tanstack/react-query";
import { ChevronRight, Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useQueries } from "@/components/api";
import { Button } from "@/components/ui/button";
import { Section } from "@/components/ui/card";
import { Badge } from "@/components/ui/notice";
import { Loaded } from "@/components/ui/states";
import { Aside } from "@/components/ui/table";
import type { Webhook } from "@/lib/schemas/webhooks";
import { countOf } from "@/lib/words";
import { SecretDialog } from "./secrets";
import { WebhookDialog } from "./webhook-form";
import { WebhookPanel } from "./webhook-panel";

export function Webhooks(): ReactNode {
  const query = useQuery(useQueries().webhooks.list.queryOptions({}));
  const [adding, setAdding] = useState(false);
  const [secret, setSecret] = useState<string>();
  const [openId, open] = useState<string>();
  const opened = query.data?.items.find(({ id }) => id === openId);

  function added(webhook: Webhook) {
    setAdding(false);
    setSecret(webhook.secret);
  }

  return (
    <Section
      title="Webhooks"
      lead="Tell your own programs when a booking, an order, a customer or the waitlist changes."
      actions={
        <Button icon={Plus} onClick={() => setAdding(true)}>
          New webhook
        </Button>
      }
    >
      <Loaded query={query} rows={1}>
        {({ items }) => (
          <ul className="divide-y overflow-hidden rounded-box border empty:hidden">
            {items.map(({ id, url, events, active }) => (
              <li key={id}>
                <button
                  type="button"
                  className="flex w-full items-center gap-3 px-3 py-2 text-left -outline-offset-2 hover:bg-ground"
                  onClick={() => open(id)}
                >
                  <span className="min-w-0 flex-1 font-medium">
                    {url}
                    <Aside>{countOf(events.length, "event")}</Aside>
                  </span>
                  {!active && <Badge tone="warning">Off</Badge>}
                  <ChevronRight className="size-4 text-muted" />
                </button>
              </li>
            ))}
          </ul>
        )}
      </Loaded>
      {adding && <WebhookDialog onSaved={added} onClose={() => setAdding(false)} />}
      {secret && <SecretDialog noun="secret" secret={secret} onClose={() => setSecret(undefined)} />}
      {opened && <WebhookPanel webhook={opened} onClose={() => open(undefined)} />}
    </Section>
  );
}
