import type { FileList } from "@/lib/transfers";
import { invalid } from "@/server/platform/errors";
import { excerpt } from "../tables/table";

/** The list that a field such as `locationIds` points into, by the word before `Id` or `Ids`. */
const TARGETS = new Map<string, FileList>([
  ["category", "categories"],
  ["customerType", "customerTypes"],
  ["community", "communities"],
  ["location", "locations"],
  ["resource", "resources"],
  ["room", "resources"],
  ["service", "services"],
  ["customer", "customers"],
  ["label", "labels"],
  ["taxRate", "taxRates"],
  ["competenceGroup", "competenceGroups"],
  ["parent", "competenceGroups"],
  ["customerLocation", "locations"],
  ["furtherResource", "resources"],
]);

export const REFERRED_LISTS: FileList[] = [...new Set(TARGETS.values())];

/** Other systems' ids are often numbers. */
export function keyIn(value: unknown): string | undefined {
  return typeof value === "string" ? value.trim() : Number.isSafeInteger(value) ? String(value) : undefined;
}

const isoInstant = (text: string) =>
  text
    .replace(/^(\S+) /, "$1T")
    .replace(/(:\d\d[.\d]*) ?([+-]\d\d):?(\d\d)?$/, (_, time, hours, minutes = "00") => `${time}${hours}:${minutes}`);

type Translate = (list: FileList, key: string, path: string) => string;

/** A copy of the record in which every reference is translated, between a file's ids and ours. */
export function translated(value: unknown, translate: Translate, path: string[] = []): unknown {
  if (Array.isArray(value)) return value.map((item, index) => translated(item, translate, [...path, String(index)]));
  // As databases write an instant.
  if (typeof value === "string" && path.at(-1)?.endsWith("At")) return isoInstant(value);
  if (typeof value !== "object" || value === null) return value;
  const fields = Object.entries(value).map(([name, given]: [string, unknown]) => {
    // The keys of answers are the merchant's own.
    if (name === "answers") return [name, given];
    const list = TARGETS.get(/^(\w+)Ids?$/.exec(name)?.[1] ?? "");
    if (!list) return [name, translated(given, translate, [...path, name])];
    const one = (item: unknown) => {
      if (item === null) return null;
      const [key, field] = [keyIn(item), [...path, name].join(".")];
      if (key === undefined) throw invalid(field, "Must be an externalId: text or a whole number.");
      return translate(list, key, field);
    };
    return [name, Array.isArray(given) ? given.map(one) : given === undefined ? given : one(given)];
  });
  return Object.fromEntries(fields);
}

/** Our ids, by what a file may call their records. */
export class OwnIds {
  private readonly ids = new Map<string, string>();

  add(list: FileList, key: string, id: string): void {
    this.ids.set(`${list} ${key}`, id);
  }

  /** Where one record's external id is another's own, the external id counts. */
  addStored(list: FileList, rows: { id: string; externalId: string | null }[]): void {
    for (const { id } of rows) this.add(list, id, id);
    for (const { id, externalId } of rows) if (externalId) this.add(list, externalId, id);
  }

  find(list: FileList, key: string): string | undefined {
    return this.ids.get(`${list} ${key}`);
  }

  resolve(record: unknown): unknown {
    return translated(record, (list, key, path) => {
      const id = this.find(list, key);
      if (id) return id;
      throw invalid(path, `“${excerpt(key)}” is not among the ${list}, or was left out.`);
    });
  }
}
