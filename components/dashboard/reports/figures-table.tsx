import type { ReactNode } from "react";
import { Folded } from "@/components/ui/field";

interface Props {
  caption: string;
  columns: string[];
  /** The first cell names its row. */
  rows: string[][];
}

/** A chart's figures, for screen readers, keyboards and anyone who wants them exact. */
export function FiguresTable({ caption, columns, rows }: Props): ReactNode {
  return (
    <Folded title="Show as a table">
      <div role="group" aria-label={caption} tabIndex={0} className="relative overflow-x-auto">
        <table className="w-full text-right tabular-nums">
          <caption className="sr-only">{caption}</caption>
          <thead className="text-[0.8125rem] text-muted">
            <tr>
              {columns.map((column) => (
                <th key={column} scope="col" className="px-1.5 py-1.5 font-medium first:pl-0 first:text-left">
                  {column}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(([name, ...cells], row) => (
              <tr key={row} className="border-t">
                <th scope="row" className="py-1.5 pr-1.5 text-left font-normal">
                  {name}
                </th>
                {cells.map((cell, column) => (
                  <td key={column} className="px-1.5 py-1.5 whitespace-nowrap">
                    {cell}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </Folded>
  );
}
