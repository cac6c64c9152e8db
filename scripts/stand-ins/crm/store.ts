// What the stand-ins for Salesforce and Dataverse share: a few standard objects, and conditions on them.

export type Row = Record<string, string | number | boolean | null>;
export type Test = (row: Row) => boolean;
export type Answer = [status: number, body?: object];

export interface Call {
  method: string;
  url: URL;
  headers: Record<string, string | string[] | undefined>;
  body: Row;
  store: Store;
  now: string;
}

/** So small that everything is paged. */
export const PAGE_SIZE = 2;

export class Refusal extends Error {
  constructor(
    message: string,
    readonly status = 400,
  ) {
    super(message);
  }
}

/** One customer's CRM. */
export class Store {
  private readonly tables = new Map<string, Row[]>();
  readonly tokens = new Set<string>();
  /** For tests: what the next requests get instead. `lost` does the work, and then fails. */
  readonly faults: (undefined | "lost" | number)[] = [];
  requests = 0;

  rows(type: string): Row[] {
    return this.tables.get(type) ?? (this.tables.set(type, []) && this.rows(type));
  }
}

const comparable = (value: Row[string] | undefined) =>
  typeof value === "string"
    ? /^\d{4}-\d\d-\d\dT/.test(value)
      ? Date.parse(value)
      : value.toLowerCase()
    : (value ?? null);

/** Below zero where the first is less. Text is compared without regard to case, as both CRMs do. */
export function order(a: Row[string] | undefined, b: Row[string] | undefined): number {
  const [one, other] = [comparable(a), comparable(b)];
  return one === other ? 0 : one === null || other === null ? NaN : one < other ? -1 : 1;
}

export const COMPARISONS: Record<string, (difference: number) => boolean> = {
  eq: (difference) => difference === 0,
  ne: (difference) => difference !== 0,
  lt: (difference) => difference < 0,
  le: (difference) => difference <= 0,
  gt: (difference) => difference > 0,
  ge: (difference) => difference >= 0,
};

export function bare(word: string): Row[string] {
  if (/^(?:null|true|false|-?\d+(?:\.\d+)?)$/.test(word)) return JSON.parse(word) as Row[string];
  if (/^(?:\d{4}-\d\d-\d\dT[\d:.]+Z|[\da-f]{8}-[\da-f-]{27})$/.test(word)) return word;
  throw new Refusal(`Unexpected token: ${word}`);
}

/** Every character must belong to one of the pattern's matches. */
export function wholeOf(text: string, pattern: RegExp): RegExpExecArray[] {
  const matches = [...text.matchAll(pattern)];
  if (matches.map(([whole]) => whole).join("") !== text) throw new Refusal(`Malformed query: ${text}`);
  return matches;
}
