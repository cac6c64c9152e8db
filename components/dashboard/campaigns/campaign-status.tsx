import type { ReactNode } from "react";
import { Badge, type Tone } from "@/components/ui/notice";
import { cronInWords } from "@/lib/repeating";
import type { Campaign } from "@/lib/schemas/campaigns";
import { formatInstant, zoneCity } from "@/lib/time/format";

const CAMPAIGN_STATES: Record<Campaign["status"], { label: string; tone: Tone }> = {
  DRAFT: { label: "Draft", tone: "neutral" },
  SCHEDULED: { label: "Scheduled", tone: "warning" },
  PENDING: { label: "Pending", tone: "warning" },
  IN_PROGRESS: { label: "In progress", tone: "warning" },
  COMPLETED: { label: "Completed", tone: "good" },
  FAILED: { label: "Failed", tone: "bad" },
};

export function CampaignStatus({ status }: Pick<Campaign, "status">): ReactNode {
  return <Badge tone={CAMPAIGN_STATES[status].tone}>{CAMPAIGN_STATES[status].label}</Badge>;
}

export function scheduleOf({ cron, nextRunAt, timeZone }: Campaign): string {
  const next = nextRunAt && `${formatInstant(nextRunAt, timeZone, { width: "short" })}, ${zoneCity(timeZone)} time`;
  return cron ? [cronInWords(cron), next].filter(Boolean).join(". Next: ") : (next ?? "");
}

export function progressOf({ counts: { total, sent, failed, dropped }, startedAt }: Campaign): string {
  return startedAt
    ? [`${sent} of ${total} sent`, failed && `${failed} failed`, dropped && `${dropped} dropped`]
        .filter(Boolean)
        .join(", ")
    : "";
}
