import { isDeepStrictEqual } from "node:util";
import { v7 as newId } from "uuid";
import { fullName } from "@/lib/words";
import { faultOf, type Outcome } from "../outcome";
import { tidy } from "../tables/cells";
import { oneLine } from "../values/answers";
import { fold } from "../values/words";
import type { Details } from "./read-row";

/** A customer who is stored, or whom an earlier row added. */
export type Known = Details & { id: string; emailUnproven: boolean; isOutOfReach: boolean; mayGetAddress: boolean };

/** `id` is the customer whom the row stands for, or was taken for. */
export interface Match {
  id: string;
  outcome: Outcome;
  /** The fields in which the row has another value than the customer. */
  overruled?: Compared[];
}

/** Consent is not among them: an old file must not bring back a consent that has been withdrawn. */
const COMPARED = [
  "lastName",
  "phone",
  "company",
  "birthDate",
  "gender",
  "language",
  "notes",
  "channelPreference",
] as const;
const FILLED = [...COMPARED, "email", "customerTypeId"] as const;
type Compared = (typeof COMPARED)[number];

const plain = (text: string) => oneLine(tidy(text)).toLowerCase();
const nameKey = (one: Details) => `${plain(fullName(one))}\n${one.phone ?? ""}`;

/** A row is looked up by its address, or else by its name with its phone number or its lack of one. */
export function keyOf(row: Details): string {
  return row.email ?? nameKey(row);
}

/** One who has no address yet is also known by name and number. */
export function keysToTry(row: Details): string[] {
  return row.email && row.phone ? [row.email, nameKey(row)] : [keyOf(row)];
}

/** A name alone is too little to take a row for someone whom we can reach. */
export function keysOf(known: Known): string[] {
  if (!known.email) return [nameKey(known)];
  return known.phone ? [known.email, nameKey(known)] : [known.email];
}

/** Null when the row adds nothing. */
function filledIn(known: Known, row: Details): Known | null {
  const fields = FILLED.filter((field) => known[field] === null && row[field] !== null);
  if (fields.length === 0 && Object.keys(row.answers).every((key) => key in known.answers)) return null;
  const added = Object.fromEntries(fields.map((field) => [field, row[field]]));
  return { ...known, ...added, answers: { ...row.answers, ...known.answers } };
}

const comparable = (value: unknown) => (typeof value === "string" ? plain(value) : value);
const differ = (a: unknown, b: unknown) => a != null && b != null && !isDeepStrictEqual(comparable(a), comparable(b));
const overruledBy = (known: Known, row: Details) => COMPARED.filter((field) => differ(known[field], row[field]));

/** Tells namesakes apart, where there is neither an address nor a number to go by. */
function contradicts(known: Known, row: Details): boolean {
  return (
    differ(known.birthDate, row.birthDate) ||
    differ(known.company, row.company) ||
    Object.entries(row.answers).some(([key, { value }]) => differ(known.answers[key]?.value, value))
  );
}

const calledBy = ({ firstName }: Details) => fold(tidy(firstName).split(/\s/)[0] ?? "");

/** Decides what each row does, in turn, so that a row meets those before it. It touches no database. */
export class Matcher {
  readonly created = new Map<string, Known>();
  readonly updated = new Map<string, Known>();
  private readonly byKey = new Map<string, Map<string, Known>>();

  constructor(known: Iterable<Known>) {
    for (const one of known) this.remember(one);
  }

  apply(row: Details): Match {
    const [byOwnKey = [], byName = []] = keysToTry(row).map((key) => [...(this.byKey.get(key)?.values() ?? [])]);
    const found = byOwnKey.length > 0 ? byOwnKey : byName.filter(({ email, mayGetAddress }) => !email && mayGetAddress);
    const candidates = row.email || row.phone ? found : found.filter((one) => !contradicts(one, row));
    const isThere = (one: Known) => !one.isOutOfReach && calledBy(one) === calledBy(row) && !filledIn(one, row);
    const same = candidates.filter(isThere).sort((a, b) => Number(a.emailUnproven) - Number(b.emailUnproven))[0];
    if (same) return { id: same.id, outcome: "unchanged", overruled: overruledBy(same, row) };

    // Whoever typed an address without proving it gets nothing that was meant for its owner.
    const proven = candidates.filter(({ emailUnproven }) => !emailUnproven);
    const match = proven.find(({ isOutOfReach }) => !isOutOfReach) ?? proven[0];
    if (!match) {
      const added = { ...row, id: newId(), emailUnproven: false, isOutOfReach: false, mayGetAddress: true };
      this.created.set(added.id, this.remember(added));
      return { id: added.id, outcome: "created" };
    }
    const { id } = match;
    if (match.isOutOfReach) return { id, outcome: faultOf("Is a customer at another location.") };
    // Families share an address, and a child's birth date must not become the parent's.
    if (calledBy(match) !== calledBy(row)) {
      return { id, outcome: faultOf("A customer with another name has this email address.") };
    }

    for (const key of keysOf(match)) this.byKey.get(key)?.delete(match.id);
    const changes = this.created.has(match.id) ? this.created : this.updated;
    changes.set(match.id, this.remember(filledIn(match, row) ?? match));
    return { id, outcome: "updated", overruled: overruledBy(match, row) };
  }

  private remember(known: Known): Known {
    for (const key of keysOf(known)) {
      this.byKey.set(key, (this.byKey.get(key) ?? new Map<string, Known>()).set(known.id, known));
    }
    return known;
  }
}
