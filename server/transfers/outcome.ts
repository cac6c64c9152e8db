import { ERROR_CODES } from "@/lib/error-codes";
import type { RowProblem } from "@/lib/schemas/transfers";
import { AppError } from "@/server/platform/errors";

export type Fault = Pick<RowProblem, "column" | "value" | "message" | "isClash">;

/** What became of a row or a record, or why it was left out. */
export type Outcome = "created" | "updated" | "unchanged" | Fault[];

/** Tells of something that is left out of a row which is still imported. */
export type Warn = (warning: Fault) => void;

export interface Verdict extends Pick<RowProblem, "row" | "list" | "externalId"> {
  /** A row that holds no record, such as a total, is skipped. */
  outcome: Outcome | "skipped";
  warnings?: Fault[];
}

export function faultOf(message: string, column: string | null = null): Fault[] {
  return [{ column, value: null, message }];
}

/** For `catch`: a refusal leaves one record out, and anything else is still a fault of ours. */
export function faultsOfRefusal(error: unknown): Fault[] {
  if (!(error instanceof AppError) || ERROR_CODES[error.code].status >= 500) throw error;
  if (error.details.length === 0) return faultOf(error.message);
  return error.details.flatMap(({ field, message }) => faultOf(storable(message), storable(field) || null));
}

/** What is quoted from a file may hold characters that PostgreSQL refuses. */
export function storable(text: string): string {
  return text.replace(/[\0\p{Cs}]/gu, "\uFFFD");
}

export interface Entry<Read> extends Omit<Verdict, "outcome"> {
  read: Read | Fault[];
}

/** Gives the entries that could be read to `store`, which answers for each of them in turn. */
export async function verdictsOn<Read extends object>(
  entries: Entry<Read>[],
  store: (good: Read[]) => Promise<Outcome[]>,
): Promise<Verdict[]> {
  const outcomes = await store(entries.flatMap(({ read }) => (Array.isArray(read) ? [] : [read])));
  return entries.map(({ read, ...place }) => {
    const outcome = Array.isArray(read) ? read : outcomes.shift();
    if (!outcome) throw new Error("A record was given no outcome.");
    return { ...place, outcome };
  });
}
