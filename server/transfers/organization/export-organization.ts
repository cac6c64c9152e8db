import type * as z from "zod";
import { LIMITS } from "@/lib/limits";
import { FILE_FORMAT, FILE_RECORDS } from "@/lib/schemas/organization-file";
import { updateOrganizationInput } from "@/lib/schemas/organizations";
import { figure, FILE_LIST_NAMES, type FileList } from "@/lib/transfers";
import { tenant, type Scope } from "@/server/auth/scope";
import { getOrganization } from "@/server/organizations/settings";
import type { SnapshotReader } from "@/server/platform/transaction";
import { identitiesIn, tableOf } from "../external-ids";
import { Refusal } from "../refusal";
import { bookingPages, customerPages, EXPORTED_BOOKINGS, setUpPages, type Pages } from "./export-records";
import { REFERRED_LISTS, translated } from "./references";

/** Only the fields that an import takes, in the order of its schema. */
function fieldsIn({ shape }: z.ZodObject, record: object): Record<string, unknown> {
  const values = new Map(Object.entries(record));
  return Object.fromEntries(
    Object.keys(shape).flatMap((name) => (values.get(name) == null ? [] : [[name, values.get(name)]])),
  );
}

async function countRecords(scope: Scope): Promise<number> {
  let total = 0;
  for (const list of FILE_LIST_NAMES) {
    total += await tableOf(list).count({ where: { ...tenant(scope), ...(list === "bookings" && EXPORTED_BOOKINGS) } });
  }
  return total;
}

async function loadExternalIds(scope: Scope): Promise<Map<string, string | null>> {
  const ids = new Map<string, string | null>();
  for (const list of REFERRED_LISTS) {
    for (const { id, externalId } of await identitiesIn(list, { ...tenant(scope), externalId: { not: null } }))
      ids.set(id, externalId);
  }
  return ids;
}

function pagesOfList(scope: Scope, read: SnapshotReader, list: FileList): Pages {
  if (list === "customers") return customerPages(scope, read);
  return list === "bookings" ? bookingPages(scope, read) : setUpPages(scope, read, list);
}

/** One record on each line, so that a large file can be searched and split. */
export async function* organizationJson(
  scope: Scope,
  read: SnapshotReader,
  report: (progress: { done: number; total: number }) => Promise<void>,
): AsyncGenerator<Buffer> {
  const total = await read(() => countRecords(scope));
  if (total > LIMITS.exportRows)
    throw new Refusal("TOO_LARGE", `An export can have at most ${figure(LIMITS.exportRows)} records.`);
  const externalIds = await read(() => loadExternalIds(scope));
  const organization = fieldsIn(updateOrganizationInput, await read(() => getOrganization(scope)));
  yield Buffer.from(JSON.stringify({ ...FILE_FORMAT, organization }).slice(0, -1));

  let done = 0;
  for (const list of FILE_LIST_NAMES) {
    yield Buffer.from(`,\n"${list}":[`);
    const before = done;
    for await (const records of pagesOfList(scope, read, list)) {
      const lines = records.map((record) => {
        const fields = translated(fieldsIn(FILE_RECORDS[list], record), (_, id) => externalIds.get(id) ?? id) as object;
        return `${done++ > before ? "," : ""}\n${JSON.stringify({ externalId: record.externalId ?? record.id, ...fields })}`;
      });
      yield Buffer.from(lines.join(""));
      await report({ done, total });
    }
    yield Buffer.from("\n]");
  }
  yield Buffer.from("}\n");
}
