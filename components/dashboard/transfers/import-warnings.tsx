import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import type { Import, ImportWarning } from "@/lib/schemas/transfers";
import { figure } from "@/lib/transfers";
import { listOf } from "@/lib/words";

function examplesOf({ count, examples }: ImportWarning): string {
  const shown = examples.map(({ row, value }) => (value === null ? `row ${row}` : `“${value}” in row ${row}`));
  return listOf(count > shown.length ? [...shown, `${figure(count - shown.length)} more`] : shown);
}

/** What the file has that does not come in, although its row does. */
export function ImportWarnings({ run: { type, layout, warnings } }: { run: Import }): ReactNode {
  const columns = layout?.columnsLeftOut ?? [];
  const title = "Also worth knowing";
  return (
    <>
      {columns.length > 0 && (
        <Notice tone="warning">
          <p className="wrap-anywhere">
            {columns.length === 1 ? "This column is" : "These columns are"} not imported:{" "}
            {listOf(columns.map((heading) => `“${heading}”`))}.
          </p>
        </Notice>
      )}
      {warnings.length > 0 && (
        <div className="space-y-2">
          <h3 className="font-medium">{title}</h3>
          <ul tabIndex={0} aria-label={title} className="max-h-80 divide-y overflow-y-auto rounded-box border">
            {warnings.map((warning, index) => (
              <li key={index} className="px-3 py-2 wrap-anywhere">
                {warning.column && <span className="font-medium">{warning.column}: </span>}
                {warning.message}
                {type !== "ORGANIZATION" && <span className="block text-muted">{examplesOf(warning)}</span>}
              </li>
            ))}
          </ul>
        </div>
      )}
    </>
  );
}
