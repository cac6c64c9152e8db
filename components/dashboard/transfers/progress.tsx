import clsx from "clsx";
import type { ReactNode } from "react";
import type { Export, Import, Transfer } from "@/lib/schemas/transfers";
import { figure, isFinished } from "@/lib/transfers";
import { amountOf, unitOf } from "./words";

const POLL_MS = 500;

/** Query options that keep asking until the job has ended. */
export const UNTIL_FINISHED = {
  refetchInterval: ({ state }: { state: { data?: Transfer; error: unknown } }): number | false =>
    (state.data ? isFinished(state.data) : state.error) ? false : POLL_MS,
};

export function Progress({ label, of: run }: { label: string; of: Import | Export }): ReactNode {
  const { done, total } = run.progress;
  const waiting = run.status === "QUEUED" ? "Waiting for its turn" : `Counting the ${unitOf(run)}s`;
  const words = total === null ? waiting : `${figure(done)} of ${amountOf(run, total)}`;
  const percent = total ? Math.round((100 * done) / total) : undefined;
  return (
    <div className="space-y-1.5">
      <p className="flex justify-between gap-3">
        <span className="font-medium">{label}</span>
        <span className="text-muted tabular-nums">{words}</span>
      </p>
      <div
        role="progressbar"
        aria-label={label}
        aria-valuenow={percent}
        aria-valuetext={words}
        className={clsx("h-1.5 overflow-hidden rounded-full bg-wash", !percent && "animate-pulse")}
      >
        <div className="h-full bg-accent transition-[width]" style={{ width: `${percent ?? 0}%` }} />
      </div>
    </div>
  );
}
