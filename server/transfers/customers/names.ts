import { LIMITS } from "@/lib/limits";
import { fullName, splitName } from "@/lib/words";

export interface Name {
  firstName: string;
  lastName: string | null;
}

/** What follows a comma without being a first name. */
const SUFFIX = /^(?:jr|sr|ii|iii|phd|md|inc|ltd|llc|aps|a\/s|gmbh)\.?$/i;
const PARTICLES = /^(.+?) ((?:(?:van|von|de|der|den|di|da|du|la|le|zu|af) )+\S+)$/;

/** "Anna Maria Holm", "Holm, Anna Maria" or "Ludwig van Beethoven". */
function split(name: string): Name {
  const [, before, after] = /^([^,]+?) ?, ?([^,]+)$/.exec(name) ?? [];
  if (before && after && !SUFFIX.test(after)) return { firstName: after, lastName: before };
  if (before) {
    const { firstName, lastName } = splitName(before);
    return lastName ? { firstName, lastName: `${lastName}, ${after}` } : { firstName: name, lastName };
  }
  const [, firstName, lastName] = PARTICLES.exec(name) ?? [];
  return firstName && lastName ? { firstName, lastName } : splitName(name);
}

function without(whole: string, part: string): string {
  const rest = ` ${whole} `.replace(",", " ").replace(` ${part} `, " ");
  return rest.replace(/ +/g, " ").trim();
}

type NameColumns = Partial<Record<"name" | "middleName" | keyof Name, string>>;

/** Beside "Vorname", a column "Name" is the last name; beside "Efternavn", "Navn" is the first. It may also be both. */
function firstAndLast({ name, firstName, lastName }: NameColumns): Name | null {
  if (firstName) return { firstName, lastName: lastName ?? ((name && without(name, firstName)) || null) };
  if (!lastName) return name ? split(name) : null;
  const rest = name && without(name, lastName);
  return rest ? { firstName: rest, lastName } : { firstName: lastName, lastName: null };
}

/** A middle name goes with the first, as it does in a whole name. */
export function nameFrom(columns: NameColumns): Name | null {
  const [name, { middleName }] = [firstAndLast(columns), columns];
  if (!name || !middleName || ` ${fullName(name)} `.includes(` ${middleName} `)) return name;
  return { ...name, firstName: `${name.firstName} ${middleName}`.slice(0, LIMITS.nameLength).toWellFormed() };
}
