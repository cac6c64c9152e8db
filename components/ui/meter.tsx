import clsx from "clsx";
import type { ReactNode } from "react";

/** How much of an allowance is used. Without a limit there is only the figure. */
export function Meter({ label, used, limit }: { label: string; used: number; limit: number | null }): ReactNode {
  return (
    <div className="space-y-1.5">
      <p className="flex justify-between gap-3">
        <span className="font-medium">{label}</span>
        <span className="text-muted tabular-nums">{limit === null ? `${used}, no limit` : `${used} of ${limit}`}</span>
      </p>
      {limit !== null && (
        <div aria-hidden className="h-1.5 overflow-hidden rounded-full bg-wash">
          <div
            className={clsx("h-full", used < limit ? "bg-accent" : "bg-warning")}
            style={{ width: `${used < limit ? (100 * used) / limit : 100}%` }}
          />
        </div>
      )}
    </div>
  );
}
