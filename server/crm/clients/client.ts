import type { FilterOperator } from "@/lib/crm/names";
import type { EntityField, Value, Values } from "@/lib/schemas/crm";

/** A field as the CRM knows it. */
export type Column = EntityField & { isId?: boolean };

export interface Entity {
  type: string;
  /** The record's own id comes first. */
  columns: [Column, ...Column[]];
}

export interface Condition {
  column: Column;
  operator: FilterOperator;
  value: Value | Value[];
}

export interface Search {
  conditions: Condition[];
  sort?: { column: Column; descending?: boolean };
  limit: number;
}

/** A creation whose answer was lost. */
export interface Attempt {
  key: string;
  at: number;
  values: Values;
}

/** All values go by our names. */
export interface CrmClient {
  query(entity: Entity, search: Search): Promise<Values[]>;
  /** Gives the id, which is `key` where the CRM lets us choose. */
  create(entity: Entity, values: Values, key: string): Promise<string>;
  /** The ids of the records that it may have made. */
  madeBy(entity: Entity, attempt: Attempt): Promise<string[]>;
  update(entity: Entity, id: string, values: Values): Promise<void>;
  test(): Promise<void>;
}

export class CrmFailure extends Error {
  constructor(
    message: string,
    /** Set where trying again can help. */
    readonly retryAfterSeconds?: number,
  ) {
    super(message);
  }
}

export function writtenColumns({ columns }: Entity, values: Values): [Column, Value][] {
  return columns.flatMap((column) =>
    column.isId || values[column.name] === undefined ? [] : [[column, values[column.name] ?? null] as [Column, Value]],
  );
}

export function inOurNames(
  { columns }: Entity,
  record: Record<string, unknown>,
  nameOf: (column: Column) => string,
): Values {
  // Salesforce answers in its own letter case, whatever was asked.
  const given = new Map(Object.entries(record).map(([name, value]) => [name.toLowerCase(), value]));
  return Object.fromEntries(
    columns.map((column) => {
      const value = given.get(nameOf(column).toLowerCase());
      const isTime = column.type === "DATETIME" && typeof value === "string" && !Number.isNaN(Date.parse(value));
      return [
        column.name,
        isTime
          ? new Date(value).toISOString()
          : typeof value === "object" || value === undefined
            ? null
            : (value as Value),
      ];
    }),
  );
}
