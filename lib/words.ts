import { LOCALE_TAGS, type Language } from "@/lib/i18n/languages";

/** "Freja, Mads and Sofie" */
export function listOf(items: readonly string[], language: Language = "en"): string {
  return new Intl.ListFormat(LOCALE_TAGS[language]).format(items);
}

export function namesOf(things: readonly { name: string }[]): string {
  return listOf(things.map(({ name }) => name));
}

/** "1 seat", "3 seats" */
export function countOf(count: number, singular: string, plural = `${singular}s`): string {
  return `${count} ${count === 1 ? singular : plural}`;
}

export function fullName(person: { firstName: string | null; lastName: string | null }): string {
  return [person.firstName, person.lastName].filter(Boolean).join(" ");
}

/** The last word is the last name. */
export function splitName(name: string): { firstName: string; lastName: string | null } {
  const [, firstName = name.trim(), lastName = null] = /^(.*\S)\s+(\S+)$/.exec(name.trim()) ?? [];
  return { firstName, lastName };
}

/** "MONDAY" becomes "Monday", and "OUT_OF_OFFICE" "Out of office". */
export function sentenceCase(constant: string): string {
  return constant.charAt(0) + constant.slice(1).toLowerCase().replaceAll("_", " ");
}

const SPELLED_OUT: Record<string, string> = { æ: "ae", ø: "oe", å: "aa", ß: "ss" };

/** Empty for a name without Latin letters or digits. */
export function slugOf(name: string): string {
  return name
    .toLowerCase()
    .replace(/[æøåß]/g, (letter) => SPELLED_OUT[letter] ?? letter)
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/[^a-z0-9]+/g, "-")
    .slice(0, 50)
    .replace(/^-|-$/g, "");
}

/** Without case or accents. */
export const folded = (text: string): string => text.trim().toLowerCase().normalize("NFKD").replace(/\p{M}/gu, "");

/** Whether the name, or a word in it, begins with what was typed. Case and accents do not matter. */
export function hasPrefix(name: string, typed: string): boolean {
  return ` ${folded(name)}`.includes(` ${folded(typed)}`);
}
