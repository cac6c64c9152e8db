import { FILE_RECORDS } from "@/lib/schemas/organization-file";
import { updateOrganizationInput } from "@/lib/schemas/organizations";
import { listOf } from "@/lib/words";
import { tenant, type Scope } from "@/server/auth/scope";
import { getOrganization, updateOrganization } from "@/server/organizations/settings";
import { db } from "@/server/platform/database";
import { asOneTransaction } from "@/server/platform/transaction";
import { validate } from "@/server/platform/validation";
import { changedFields } from "@/server/trpc/audit-record";
import { identitiesIn, tableOf } from "../external-ids";
import { faultsOfRefusal, type Fault, type Outcome, type Verdict, type Warn } from "../outcome";
import type { FileEntry, Identified } from "./entries";
import { OwnIds } from "./references";
import { SET_UP, SET_UP_LISTS, type SetUpList } from "./set-up-lists";

/** It keeps its name. One that is in use keeps its settings too, and only gains the customer fields that it lacks. */
async function importSettings(scope: Scope, given: unknown, warn: Warn): Promise<Outcome> {
  const [{ name, ...settings }, before] = [validate(updateOrganizationInput, given), await getOrganization(scope)];
  const joined = (list: "customerFields" | "orderFields") => {
    const lacking = settings[list]?.filter(({ key }) => !before[list].some((one) => one.key === key));
    return lacking && { [list]: [...before[list], ...lacking] };
  };
  const fields = validate(updateOrganizationInput, { ...joined("customerFields"), ...joined("orderFields") });
  const isInUse = (await db().location.count({ where: tenant(scope) })) > 0;
  const after = await updateOrganization(scope, { ...(!isInUse && settings), ...fields });
  const say = (message: string) => warn({ column: "Settings", value: null, message });
  if (name && name !== after.name) say(`The name stays ${after.name}, and does not become ${name}.`);
  const differing = isInUse ? changedFields(after, { ...after, ...settings, ...fields }) : [];
  if (differing.length > 0) {
    const words = differing.map((field) => field.replace(/[A-Z]/g, " $&").toLowerCase());
    say(`The organization is in use, so it keeps its own ${listOf(words)}.`);
  }
  return changedFields(before, after).length > 0 ? "updated" : "unchanged";
}

async function importRecord(
  scope: Scope,
  ids: OwnIds,
  list: SetUpList,
  record: Identified,
): Promise<{ id: string; outcome: Outcome }> {
  const { externalId } = record;
  const { create, archive, isKnownByName } = SET_UP[list];
  const { archived, ...input } = validate(FILE_RECORDS[list], ids.resolve(record)) as {
    archived?: boolean;
    name?: string;
  };
  const [namesake] = isKnownByName
    ? await identitiesIn(list, { ...tenant(scope), name: input.name, externalId: null })
    : [];
  if (namesake) {
    await tableOf(list).updateMany({ where: { id: namesake.id }, data: { externalId } });
    return { id: namesake.id, outcome: "updated" };
  }
  const { id } = await create(scope, input as never);
  if (archived) await archive?.(scope, id, true);
  return { id, outcome: "created" };
}

export async function loadOwnIds(scope: Scope): Promise<OwnIds> {
  const ids = new OwnIds();
  for (const list of SET_UP_LISTS) ids.addStored(list, await identitiesIn(list, tenant(scope)));
  return ids;
}

/** Runs within one transaction, in which each record is written whole or not at all. */
export async function importSetUp(
  scope: Scope,
  settings: unknown,
  entries: FileEntry[],
  signal?: AbortSignal,
): Promise<Verdict[]> {
  const verdicts: Verdict[] = [];
  if (settings !== undefined) {
    const warnings: Fault[] = [];
    const apply = () => importSettings(scope, settings, (warning) => warnings.push(warning));
    const outcome = await asOneTransaction(apply).catch(faultsOfRefusal);
    verdicts.push({ list: "organization", row: 1, outcome, warnings });
  }
  const ids = await loadOwnIds(scope);
  async function outcomeOf(list: SetUpList, record: Identified): Promise<Outcome> {
    if (ids.find(list, record.externalId)) return "unchanged";
    const { id, outcome } = await asOneTransaction(() => importRecord(scope, ids, list, record));
    ids.add(list, record.externalId, id);
    return outcome;
  }
  for (const { read, ...place } of entries) {
    signal?.throwIfAborted();
    const outcome = Array.isArray(read) ? read : await outcomeOf(place.list as SetUpList, read).catch(faultsOfRefusal);
    verdicts.push({ ...place, outcome });
  }
  return verdicts;
}
