"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { useApi, useQueries } from "@/components/api";
import { useHomeZone } from "@/components/dashboard/context";
import { ActionButton } from "@/components/ui/action-button";
import { Button } from "@/components/ui/button";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Dialog } from "@/components/ui/dialog";
import { Badge } from "@/components/ui/notice";
import { Pager } from "@/components/ui/pager";
import { Loaded } from "@/components/ui/states";
import { Aside } from "@/components/ui/table";
import { LIMITS } from "@/lib/limits";
import type { Delivery, Webhook } from "@/lib/schemas/webhooks";
import { formatInstant } from "@/lib/time/format";
import { countOf } from "@/lib/words";
import { RotateDialog } from "./secrets";
import { WebhookDialog } from "./webhook-form";

const REFRESH_MS = 3000;

const BADGES = {
  PENDING: <Badge tone="warning">Pending</Badge>,
  DELIVERED: <Badge tone="good">Delivered</Badge>,
  FAILED: <Badge tone="bad">Failed</Badge>,
};

function DeliveryRow({ id, type, status, attempts, createdAt, nextAttemptAt, error }: Delivery): ReactNode {
  const { resend } = useApi().webhooks;
  const timeZone = useHomeZone();
  const when = (instant: string) => formatInstant(instant, timeZone, { width: "short", weekday: false, year: false });
  const facts = [
    when(createdAt),
    attempts > 1 && `${attempts} attempts`,
    attempts > 0 && nextAttemptAt && `next at ${when(nextAttemptAt)}`,
  ];
  return (
    <li className="flex items-center gap-2 px-3 py-2">
      <p className="min-w-0 flex-1 font-medium">
        {type} {BADGES[status]}
        <Aside>{facts.filter(Boolean).join(" · ")}</Aside>
        {error && <Aside>{error}</Aside>}
      </p>
      <ActionButton size="small" aria-label={`Resend ${type} of ${when(createdAt)}`} run={() => resend.mutate({ id })}>
        Resend
      </ActionButton>
    </li>
  );
}

export function WebhookPanel({ webhook, onClose }: { webhook: Webhook; onClose: () => void }): ReactNode {
  const { id, url, active, events } = webhook;
  const api = useApi().webhooks;
  const [page, setPage] = useState(1);
  const [dialog, setDialog] = useState<"edit" | "rotate">();
  const options = { refetchInterval: REFRESH_MS, placeholderData: keepPreviousData };
  const query = useQuery(useQueries().webhooks.deliveries.queryOptions({ id, page, order: "desc" }, options));
  const close = () => setDialog(undefined);
  return (
    <Dialog
      place="right"
      title={url}
      lead={active ? countOf(events.length, "event") : "It is off, and gets nothing."}
      onClose={onClose}
    >
      <div className="flex flex-wrap gap-2">
        <ActionButton variant="primary" run={() => api.test.mutate({ id })}>
          Send a test
        </ActionButton>
        <Button onClick={() => setDialog("edit")}>Edit</Button>
        <Button onClick={() => setDialog("rotate")}>Rotate secret</Button>
        <ConfirmButton
          question="Delete this webhook?"
          consequence="Its log goes too, and what is pending is never sent."
          verb="Delete webhook"
          run={() => api.delete.mutate({ id }).then(onClose)}
        >
          Delete
        </ConfirmButton>
      </div>
      <section className="space-y-3 border-t pt-5">
        <h3 className="font-semibold">Deliveries</h3>
        <Loaded query={query} rows={3}>
          {({ items, meta }) => (
            <>
              {meta.total === 0 && <p className="text-muted">None in the past {LIMITS.webhooks.logDays} days.</p>}
              <ul className="divide-y rounded-box border empty:hidden">
                {items.map((delivery) => (
                  <DeliveryRow key={delivery.id} {...delivery} />
                ))}
              </ul>
              <Pager meta={meta} onPage={setPage} />
            </>
          )}
        </Loaded>
      </section>
      {dialog === "edit" && <WebhookDialog webhook={webhook} onSaved={close} onClose={close} />}
      {dialog === "rotate" && (
        <RotateDialog
          noun="secret"
          rotate={async (overlapHours) => (await api.rotate.mutate({ id, overlapHours })).secret}
          onClose={close}
        />
      )}
    </Dialog>
  );
}
