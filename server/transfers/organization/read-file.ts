import iconv from "iconv-lite";
import { visit } from "jsonc-parser";
import { LIMITS } from "@/lib/limits";
import { organizationFile, type OrganizationFile } from "@/lib/schemas/organization-file";
import { figure, FILE_LIST_NAMES, type Encoding } from "@/lib/transfers";
import { UPLOAD_PROBLEMS } from "@/lib/uploads";
import { sizeOfJson } from "@/server/platform/json-size";
import { validationError } from "@/server/platform/validation";
import { storable } from "../outcome";
import { Refusal, unreadable } from "../refusal";
import type { Bytes } from "../tables/cells";
import { encodingOf, textOf, unicodeOf } from "../tables/encoding";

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

/** Reads the whole file, and checks all but its records. */
export async function readOrganizationFile(bytes: Bytes, encoding?: Encoding): Promise<OrganizationFile> {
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
