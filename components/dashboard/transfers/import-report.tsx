import clsx from "clsx";
import type { ReactNode } from "react";
import type { Import } from "@/lib/schemas/transfers";
import { figure } from "@/lib/transfers";

const COUNTS = { created: "New", updated: "Filled in", unchanged: "Already here", failed: "Left out" } as const;

function Problems({ run: { problems, counts } }: { run: Import }): ReactNode {
  const listed = new Set(problems.map(({ row }) => row)).size;
  return (
    <div className="space-y-2">
      <h3 className="font-medium">Rows that are left out</h3>
      <ul
        tabIndex={0}
        aria-label="Rows that are left out"
        className="max-h-80 divide-y overflow-y-auto rounded-box border"
      >
        {problems.map(({ row, column, value, message }, index) => (
          <li key={index} className="flex gap-3 px-3 py-2">
            <span className="min-w-14 shrink-0 font-medium whitespace-nowrap tabular-nums">Row {row}</span>
            <span className="min-w-0 wrap-anywhere">
              {column && (
                <span className="block text-muted">
                  {column}: {value}
                </span>
              )}
              {message}
            </span>
          </li>
        ))}
      </ul>
      <p className="text-[0.8125rem] text-muted">
        {listed < counts.failed && `These are the first ${figure(listed)}. `}
        You can mend them and import the whole file again.
      </p>
    </div>
  );
}

export function ImportReport({ run }: { run: Import }): ReactNode {
  return (
    <>
      <dl className="grid grid-cols-2 gap-2 @md:grid-cols-4">
        {(Object.keys(COUNTS) as (keyof typeof COUNTS)[]).map((name) => (
          <div key={name} className="rounded-box border px-3 py-2">
            <dt className="text-[0.8125rem] text-muted">{COUNTS[name]}</dt>
            <dd
              className={clsx(
                "text-lg font-semibold tabular-nums",
                name === "failed" && run.counts.failed > 0 && "text-danger",
              )}
            >
              {figure(run.counts[name])}
            </dd>
          </div>
        ))}
      </dl>
      {run.counts.updated > 0 && (
        <p className="text-muted">A customer who is here already only gets the details that they lack.</p>
      )}
      {run.problems.length > 0 && <Problems run={run} />}
    </>
  );
}
