import iconv from "iconv-lite";
import { visit } from "jsonc-parser";
import { LIMITS } from "@/lib/limits";
import { organizationFile, type OrganizationFile } from "@/lib/schemas/organization-file";
import { figure, FILE_LIST_NAMES, type Encoding } from "@/lib/transfers";
import { UPLOAD_PROBLEMS } from "@/lib/uploads";
import { sizeOfJson } from "@/server/platform/json-size";
import type { Parser } from "@/server/platform/parsing/parser";
import { runParser } from "@/server/platform/parsing/run-parser";
import { validationError } from "@/server/platform/validation";
import { storable } from "../outcome";
import { Refusal, unreadable } from "../refusal";
import { type Bytes, tooManyRows } from "../tables/cells";
import { encodingOf, textOf, unicodeOf } from "../tables/encoding";
import { bytesIn, withinBudget } from "../tables/parsed-file";

/** In characters of JSON. The serving thread takes in a part at a time, and a record is never split. */
const PART_LENGTH = 100_000;
const MAX_RECORD_LENGTH = 2_000_000;

/** From how the file begins. */
export function requireJson(head: Buffer): "JSON" {
  const start = iconv.decode(head.subarray(0, 4096), unicodeOf(head) ?? "utf-8").trimStart();
  if (start === "" && head.length <= 4096) throw unreadable(UPLOAD_PROBLEMS.empty);
  if (start === "" || start.startsWith("{")) return "JSON";
  if (start.startsWith("[")) throw unreadable('This is a bare list. Put it in an object, as in {"customers": […]}.');
  throw unreadable("This is not JSON. A spreadsheet is imported as customers or as bookings.");
}

/** `JSON.parse` does not always say where the fault is. */
function refuseSyntax(json: string): never {
  function onError(_code: number, _offset: number, length: number, line: number, column: number): never {
    if (length === 0) throw unreadable("The file ends too soon. Was it cut off?");
    const fix = "Look for a comma, a bracket or a quotation mark that is missing or left over.";
    throw unreadable(`The file is not valid JSON at line ${line + 1}, character ${column + 1}. ${fix}`);
  }
  visit(json, { onError }, { disallowComments: true });
  throw unreadable("The file is not valid JSON.");
}

function parseJson(json: string): unknown {
  const { depth, objects } = sizeOfJson(json);
  if (depth > LIMITS.bodyDepth)
    throw new Refusal("TOO_LARGE", `A file can be nested at most ${LIMITS.bodyDepth} deep.`);
  if (objects > LIMITS.organizationFile.objects) {
    throw new Refusal(
      "TOO_LARGE",
      `A file can have at most ${figure(LIMITS.organizationFile.objects)} objects and lists. Split it in parts.`,
    );
  }
  try {
    return JSON.parse(json);
  } catch {
    return refuseSyntax(json);
  }
}

async function parseFile(bytes: Bytes, encoding?: Encoding): Promise<OrganizationFile> {
  let json = "";
  for await (const text of textOf(bytes, await encodingOf(bytes, encoding))) json += text;
  // Old editors end a file with Ctrl-Z, and some programs pad one with NUL.
  let end = json.length;
  while (end > 0 && json.charCodeAt(end - 1) <= 0x20) end--;

  const { data, error } = organizationFile.safeParse(parseJson(json.slice(0, end)));
  if (data) return data;
  const known = error.issues.some(({ code }) => code === "unrecognized_keys")
    ? ` The lists are ${FILE_LIST_NAMES.join(", ")}.`
    : "";
  throw unreadable(storable(validationError(error.issues).message) + known);
}

/** One of the file's fields, or the next few records of one of its lists. */
type Part = Record<string, unknown>;

function lengthAsJson(value: unknown, name: string): number {
  const { length } = JSON.stringify(value);
  if (length <= MAX_RECORD_LENGTH) return length;
  throw new Refusal("TOO_LARGE", `A record of “${name}” is longer than ${figure(MAX_RECORD_LENGTH)} characters.`);
}

function* partsOf(name: string, records: unknown[]): Generator<Part> {
  if (records.length > LIMITS.importFile.rows) throw tooManyRows();
  let [batch, length] = [[] as unknown[], 0];
  for (const record of records) {
    batch.push(record);
    if ((length += lengthAsJson(record, name)) < PART_LENGTH) continue;
    yield { [name]: batch };
    [batch, length] = [[], 0];
  }
  yield { [name]: batch };
}

export const organizationFileParser: Parser<{ encoding?: Encoding }, Part> = {
  name: "organization file",
  ...withinBudget({ seconds: 60, megabytes: 768 }),
  async *read(file, { encoding }) {
    for (const [name, value] of Object.entries(await parseFile(bytesIn(file), encoding))) {
      if (Array.isArray(value)) yield* partsOf(name, value);
      else if (lengthAsJson(value, name) > 0) yield { [name]: value };
    }
  },
};

/** Reads the whole file, and checks all but its records. */
export async function readOrganizationFile(bytes: Bytes, encoding?: Encoding): Promise<OrganizationFile> {
  const file: Part = {};
  for await (const part of runParser(organizationFileParser, bytes.read(), { encoding })) {
    for (const [name, value] of Object.entries(part)) {
      const earlier = file[name];
      if (Array.isArray(earlier) && Array.isArray(value)) for (const record of value) earlier.push(record);
      else file[name] = value;
    }
  }
  return file;
}
