import clsx from "clsx";
import type { ReactNode } from "react";
import type { Import } from "@/lib/schemas/transfers";
import { figure, FILE_LISTS } from "@/lib/transfers";
import { sentenceCase } from "@/lib/words";
import { ImportWarnings } from "./import-warnings";
import { NotInFile } from "./not-in-file";
import { unitOf } from "./words";

const COUNTS = { created: "New", updated: "Filled in", unchanged: "Already here", failed: "Left out" } as const;

const COUNT_NAMES = Object.keys(COUNTS) as (keyof typeof COUNTS)[];
const LIST_TITLES: Record<string, string> = { organization: "Settings", ...FILE_LISTS };

function Lists({ lists }: Pick<Import, "lists">): ReactNode {
  return (
    <table className="w-full text-right tabular-nums">
      <thead className="text-[0.8125rem] text-muted">
        <tr>
          <th className="text-left font-normal">List</th>
          {COUNT_NAMES.map((name) => (
            <th key={name} className="pl-3 font-normal">
              {COUNTS[name]}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {Object.entries(LIST_TITLES).map(
          ([list, title]) =>
            lists[list] && (
              <tr key={list} className="border-t">
                <th scope="row" className="py-1.5 text-left font-medium">
                  {title}
                </th>
                {COUNT_NAMES.map((name) => (
                  <td key={name}>{lists[list]?.[name] ? figure(lists[list][name]) : "–"}</td>
                ))}
              </tr>
            ),
        )}
      </tbody>
    </table>
  );
}

function Problems({ run }: { run: Import }): ReactNode {
  const { problems, counts } = run;
  const listed = new Set(problems.map(({ list, row }) => `${list} ${row}`)).size;
  const title = `${sentenceCase(unitOf(run).toUpperCase())}s that are left out`;
  return (
    <div className="space-y-2">
      <h3 className="font-medium">{title}</h3>
      <ul tabIndex={0} aria-label={title} className="max-h-80 divide-y overflow-y-auto rounded-box border">
        {problems.map(({ list, externalId, row, column, value, message }, index) => (
          <li key={index} className={clsx("px-3 py-2", !list && "flex gap-3")}>
            <span className="block min-w-14 shrink-0 font-medium wrap-anywhere tabular-nums">
              {list ? `${LIST_TITLES[list]}, number ${row}${externalId ? ` (${externalId})` : ""}` : `Row ${row}`}
            </span>
            <span className="min-w-0 wrap-anywhere">
              {column && <span className="block text-muted">{value === null ? column : `${column}: ${value}`}</span>}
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
        {COUNT_NAMES.map((name) => (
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
      {run.type === "ORGANIZATION" && <Lists lists={run.lists} />}
      {run.type === "CUSTOMERS" && run.counts.updated > 0 && (
        <p className="text-muted">A customer who is here already only gets the details that they lack.</p>
      )}
      {run.problems.length > 0 && <Problems run={run} />}
      <ImportWarnings run={run} />
      {run.type === "ORGANIZATION" && <NotInFile />}
    </>
  );
}
