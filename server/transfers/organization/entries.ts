import { LIMITS } from "@/lib/limits";
import { line } from "@/lib/schemas/fields";
import type { OrganizationFile } from "@/lib/schemas/organization-file";
import type { FileList } from "@/lib/transfers";
import { faultOf, faultsOfRefusal, type Entry } from "../outcome";
import { BATCH_ROWS } from "../progress";
import { checked } from "../values/answers";
import { BadValue } from "../values/words";
import { keyIn } from "./references";

export type Identified = Record<string, unknown> & { externalId: string };

export interface FileEntry extends Entry<Identified> {
  list: FileList;
}

const keySchema = line(LIMITS.externalIdLength).min(1);

/** The records of a list, each with an external id of its own or the reason that it has none. */
export function* entriesOf(file: OrganizationFile, list: FileList): Generator<FileEntry> {
  const rows = new Map<string, number>();
  function entryOf(record: unknown, row: number): FileEntry {
    const place = { list, row };
    if (typeof record !== "object" || !record || Array.isArray(record))
      return { ...place, read: faultOf("Must be an object.") };
    const given = "externalId" in record ? record.externalId : undefined;
    const externalId = checked(keySchema, keyIn(given) ?? given);
    if (externalId instanceof BadValue) return { ...place, read: faultOf(externalId.message, "externalId") };
    const earlier = rows.get(externalId);
    if (earlier)
      return { ...place, externalId, read: faultOf(`Number ${earlier} in the list has the same.`, "externalId") };
    rows.set(externalId, row);
    return { ...place, externalId, read: Object.assign(record as Record<string, unknown>, { externalId }) };
  }
  for (const [index, record] of (file[list] ?? []).entries()) yield entryOf(record, index + 1);
}

/** A batch is checked only when it is asked for, so that a long list does not hold up the server. */
export function* batchesOf(file: OrganizationFile, list: FileList): Generator<FileEntry[]> {
  let batch: FileEntry[] = [];
  for (const entry of entriesOf(file, list)) {
    if (batch.push(entry) < BATCH_ROWS) continue;
    yield batch;
    batch = [];
  }
  if (batch.length > 0) yield batch;
}

/** Reads each entry further. One that is refused keeps its place, with the reason. */
export async function readEach<Read>(
  entries: FileEntry[],
  read: (record: Identified) => Promise<Read>,
): Promise<Entry<Read>[]> {
  const results: Entry<Read>[] = [];
  for (const entry of entries) {
    results.push({
      ...entry,
      read: Array.isArray(entry.read) ? entry.read : await read(entry.read).catch(faultsOfRefusal),
    });
  }
  return results;
}
