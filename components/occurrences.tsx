"use client";

import clsx from "clsx";
import { Check, X } from "lucide-react";
import type { ReactNode } from "react";
import { useLocale } from "@/components/ui/locale";
import { REASON_MESSAGES } from "@/lib/reasons";
import type { Occurrence, PreviewedDate } from "@/lib/schemas/series";

/** The dates of a series with their people, and why any of them cannot be had. */
export function Occurrences({
  occurrences,
  timeZone,
}: {
  occurrences: (Occurrence & Partial<Pick<PreviewedDate, "resources">>)[];
  timeZone: string;
}): ReactNode {
  const { instant, explain, list, words } = useLocale();
  return (
    <ol
      tabIndex={0}
      aria-label={words.series.dates}
      className="max-h-60 space-y-1.5 overflow-y-auto rounded-box border p-3 tabular-nums"
    >
      {occurrences.map(({ startsAt, reason, resources = [] }) => (
        <li key={startsAt} className={clsx("flex gap-2", reason && "text-danger")}>
          {reason ? <X className="mt-0.5 size-4 shrink-0" /> : <Check className="mt-0.5 size-4 shrink-0 text-accent" />}
          <span>
            {instant(startsAt, timeZone, { width: "short" })}
            {resources.length > 0 && <span className="text-muted"> · {list(resources.map(({ name }) => name))}</span>}
            {reason && <span className="block text-[0.8125rem]">{explain(REASON_MESSAGES[reason])}</span>}
          </span>
        </li>
      ))}
    </ol>
  );
}
