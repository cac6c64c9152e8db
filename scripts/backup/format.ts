// A backup is gzipped text. Its first line is the header, as JSON. Then, for each table in the header's order, come its
// rows in PostgreSQL's COPY format and a line with END_OF_ROWS; and last, in the same way, the jobs that were waiting.
import { createReadStream } from "node:fs";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import pg from "pg";
import * as z from "zod";
import { CommandError } from "../command-error.mjs";
import { errorCode, fileFault } from "../system/error-code";

export const FORMAT = "tidsrum-backup";
export const VERSION = 1;
export const END_OF_ROWS = Buffer.from("\\.\n");

const OPENING = `{"format":"${FORMAT}"`;
const NEWLINE = 10;
/** PostgreSQL's own limit. */
const MAX_LINE_BYTES = 2 ** 30;

const table = z.object({ name: z.string(), columns: z.array(z.string()) });

const header = z.object({
  format: z.literal(FORMAT),
  version: z.literal(VERSION),
  createdAt: z.string(),
  migrations: z.array(z.string()),
  isDemo: z.boolean(),
  /** `value` only where Tidsrum generated it. One that the operator set is theirs to keep. */
  secret: z.object({ fingerprint: z.string(), value: z.string().optional() }).optional(),
  sequences: z.array(z.object({ name: z.string(), value: z.string() })),
  tables: z.array(table),
});

export type Table = z.output<typeof table>;
export type Header = z.output<typeof header>;

export function copyTarget({ name, columns }: Table): string {
  return `${pg.escapeIdentifier(name)} (${columns.map(pg.escapeIdentifier).join()})`;
}

const notABackup = (file: string) => new CommandError(`${file} is not a backup made by tidsrum backup.`);
const damaged = (file: string) => new CommandError(`${file} is damaged or cut short.`);

/** As bytes, each with its newline: Node's own line reader also splits at characters that a row may hold. */
async function* linesOf(file: string): AsyncGenerator<Buffer, undefined> {
  let [parts, size, isFirst] = [[] as Buffer[], 0, true];
  try {
    for await (const chunk of pipeline(
      createReadStream(file),
      createGunzip(),
      () => undefined,
    ) as AsyncIterable<Buffer>) {
      if (isFirst && !chunk.toString("utf8", 0, OPENING.length).startsWith(OPENING)) throw notABackup(file);
      isFirst = false;
      let from = 0;
      for (let end = chunk.indexOf(NEWLINE); end >= 0; end = chunk.indexOf(NEWLINE, from)) {
        yield Buffer.concat([...parts, chunk.subarray(from, (from = end + 1))]);
        [parts, size] = [[], 0];
      }
      parts.push(chunk.subarray(from));
      if ((size += chunk.length - from) > MAX_LINE_BYTES) throw damaged(file);
    }
  } catch (error) {
    if (error instanceof CommandError) throw error;
    if (errorCode(error)?.startsWith("Z_")) throw isFirst ? notABackup(file) : damaged(file);
    throw new CommandError(`Cannot read ${file}: ${fileFault(error)}.`);
  }
}

function parseHeader(file: string, line: Buffer | undefined): Header {
  let given: { version?: unknown };
  try {
    given = JSON.parse(line?.toString() ?? "") as typeof given;
  } catch {
    throw damaged(file);
  }
  if (Number(given.version) > VERSION) throw new CommandError(`${file} is from a newer Tidsrum. Update Tidsrum first.`);
  const parsed = header.safeParse(given);
  if (!parsed.success) throw damaged(file);
  return parsed.data;
}

export interface Backup {
  header: Header;
  /** The rows of the next table. */
  rows(): AsyncGenerator<Buffer>;
}

/** Opens a backup for one reading, from its start. */
export async function readBackup<Result>(file: string, read: (backup: Backup) => Promise<Result>): Promise<Result> {
  const lines = linesOf(file);
  async function* rows(): AsyncGenerator<Buffer> {
    for (;;) {
      const { value } = await lines.next();
      if (!value) throw damaged(file);
      if (value.equals(END_OF_ROWS)) return;
      yield value;
    }
  }
  try {
    return await read({ header: parseHeader(file, (await lines.next()).value), rows });
  } finally {
    await lines.return(undefined);
  }
}

/** Reads to the end, where gzip keeps its checksum. */
export async function checkBackup(file: string): Promise<Header> {
  let [found, ends] = [undefined as Header | undefined, 0];
  for await (const line of linesOf(file)) {
    found ??= parseHeader(file, line);
    if (line.equals(END_OF_ROWS)) ends++;
  }
  if (!found || ends !== found.tables.length + 1) throw damaged(file);
  return found;
}
