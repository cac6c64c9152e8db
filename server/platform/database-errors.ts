import { AppError } from "./errors";

const SQL_STATE = { duplicate: "23505", exclusion: "23P01", deadlock: "40P01" } as const;

interface DriverError {
  code?: string;
  cause?: { originalCode?: string; originalMessage?: string };
  meta?: { driverAdapterError?: DriverError };
}

function driverCause(error: unknown) {
  const { meta, cause } = (error ?? {}) as DriverError;
  return meta?.driverAdapterError?.cause ?? cause;
}

/** PostgreSQL's own code, from under Prisma's wrapping or straight from `pg`. */
export function sqlState(error: unknown): string | undefined {
  return driverCause(error)?.originalCode ?? (error as DriverError | undefined)?.code;
}

// Lost connections (08), exhausted resources (53), shutdowns (57), lock timeouts, deadlocks, and Prisma's and Node's
// words for the same.
const PASSING_STATES = /^(?:08...|53...|57...|55P03|40P01|P100[128]|P1017|P202[48]|ECONN\w+|EPIPE|ETIMEDOUT)$/;
const PASSING_MESSAGES = /timeout exceeded when trying to connect|Connection terminated|not queryable/;

/** True when the same request may well succeed a moment later. */
export function isPassingFault(error: unknown): boolean {
  return PASSING_STATES.test(sqlState(error) ?? "") || (error instanceof Error && PASSING_MESSAGES.test(error.message));
}

/** A foreign key refused. PostgreSQL 18 has a code of its own for a deletion; earlier versions use the general one. */
export function isForeignKeyRefusal(error: unknown): boolean {
  return ["23001", "23503"].includes(sqlState(error) ?? "");
}

/** Another transaction took the same thing first, or deleted a row that this one points at. */
export function isLostRace(error: unknown): boolean {
  return Object.values<unknown>(SQL_STATE).includes(sqlState(error)) || isForeignKeyRefusal(error);
}

/** Every table with external ids has such an index, and a clash in it is for the caller to mend. */
export function refuseTakenExternalId(error: unknown): void {
  const isTaken =
    sqlState(error) === SQL_STATE.duplicate && driverCause(error)?.originalMessage?.includes("_external_id_key");
  if (isTaken)
    throw new AppError("ALREADY_EXISTS", {
      details: [{ field: "externalId", message: "Another record has this one." }],
    });
}

/** Lets the unique index decide, which a look before the write could not do safely. */
export async function refuseDuplicate<Result>(field: string, message: string, write: Promise<Result>): Promise<Result> {
  try {
    return await write;
  } catch (error) {
    refuseTakenExternalId(error);
    if (sqlState(error) !== SQL_STATE.duplicate) throw error;
    throw new AppError("ALREADY_EXISTS", { details: [{ field, message }] });
  }
}
