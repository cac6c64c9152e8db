import type { ReactNode } from "react";

export interface Share {
  key: string;
  label: string;
  figure: string;
  /** From 0 to 1. */
  share: number;
  /** Drawn in grey. */
  minor?: boolean;
}

/** Names stand above their bars, where a long one has room on a phone. */
export function ShareBars({ shares }: { shares: Share[] }): ReactNode {
  return (
    <ul className="space-y-3">
      {shares.map(({ key, label, figure, share, minor }) => (
        <li key={key} className="space-y-1">
          <p className="flex justify-between gap-3">
            <span className="truncate">{label}</span>{" "}
            <span className="shrink-0 font-medium tabular-nums">{figure}</span>
          </p>
          <div className="h-2 overflow-hidden rounded-full bg-wash">
            <div className={minor ? "h-full bg-edge" : "h-full bg-accent"} style={{ width: `${share * 100}%` }} />
          </div>
        </li>
      ))}
    </ul>
  );
}
