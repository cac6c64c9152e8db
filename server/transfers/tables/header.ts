import { LIMITS } from "@/lib/limits";
import type { Row } from "./cells";

/** Whether the kind of import knows this as the name of a column. */
export type IsHeading = (text: string) => boolean;

/** Enough to find the header, and some examples below it. */
export const ROWS_SURVEYED = LIMITS.importHeaderRow + 10;

export function headingsIn({ cells }: Row, isHeading: IsHeading): number {
  return new Set(cells.filter((cell) => typeof cell === "string" && isHeading(cell))).size;
}

const filledIn = ({ cells }: Row) => cells.filter((cell) => cell !== "").length;

function firstWithMost(rows: Row[], measure: (row: Row) => number): Row | undefined {
  const measures = rows.map(measure);
  const most = Math.max(1, ...measures);
  return rows[measures.indexOf(most)];
}

/** The row with the most known headings, or else the first full one, unless that is plainly data. */
export function findHeader(rows: Row[], isHeading: IsHeading): Row | undefined {
  const isData = ({ cells }: Row) => cells.some((cell) => /^(?:\S+@\S+\.\w+|\+?[\d ]{8,})$/.test(String(cell)));
  const early = rows.filter(({ number }) => number <= LIMITS.importHeaderRow);
  const fullest = firstWithMost(early, filledIn);
  // Among equals the fuller row wins, since a title may be a heading's word.
  const byFullness = early.toSorted((a, b) => filledIn(b) - filledIn(a));
  const known = firstWithMost(byFullness, (row) => (isData(row) ? 0 : headingsIn(row, isHeading)));
  return known ?? (fullest && !isData(fullest) ? fullest : undefined);
}
