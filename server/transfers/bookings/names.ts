import { excerpt } from "../tables/table";
import type { CellReader } from "../values/answers";
import { BadValue, fold } from "../values/words";

interface Named {
  id: string;
  name: string;
  externalId: string | null;
  archivedAt: Date | null;
}

/** Finds the records that a cell names, by name or by external id. Several are separated as people would. */
export function namedReader(records: Iterable<Named>, noun: string): CellReader<string[]> {
  const [byId, byName] = [new Map<string, Named>(), new Map<string, Named[]>()];
  for (const record of records) {
    for (const key of [record.id, record.externalId ?? record.id]) byId.set(key, record);
    const name = fold(record.name) || record.name;
    byName.set(name, [...(byName.get(name) ?? []), record]);
  }

  function matching(text: string): Named[] {
    const [exact, namesakes = []] = [byId.get(text), byName.get(fold(text) || text)];
    const inUse = namesakes.filter(({ archivedAt }) => !archivedAt);
    return exact ? [exact] : inUse.length > 0 ? inUse : namesakes;
  }

  /** A name may itself hold a separator, so text is split only where it names nothing as it is. */
  function split(text: string, [separator, ...finer]: RegExp[]): string[] {
    if (!separator || matching(text).length > 0) return [text];
    return text.split(separator).flatMap((part) => (part.trim() ? split(part.trim(), finer) : []));
  }

  return (cell) => {
    const ids: string[] = [];
    for (const part of split(String(cell), [/[;\n]/, /[,+]/])) {
      const [record, namesake] = matching(part);
      if (!record) return new BadValue(`No ${noun} is called “${excerpt(part)}”. Add it first, or mend the name.`);
      if (namesake) return new BadValue(`Several are called “${excerpt(part)}”. Rename one, or give its externalId.`);
      ids.push(record.id);
    }
    return ids.length > 0 ? ids : undefined;
  };
}
