import type { Cell } from "../tables/cells";

/** Says what is wrong with a cell. It is no `Error`, since a file may have a great many and a stack trace is slow. */
export class BadValue {
  constructor(readonly message: string) {}
}

const SPELLED_OUT: Record<string, string> = { æ: "ae", ø: "oe", å: "aa", ä: "ae", ö: "oe", ü: "ue", ß: "ss" };

/** The same for "E-Mail" and "email", and for "Fødselsdato" and "FOEDSELSDATO". */
export function fold(text: Cell): string {
  return String(text)
    .toLowerCase()
    .replace(/[æøåäöüß]/g, (letter) => SPELLED_OUT[letter] ?? letter)
    .normalize("NFKD")
    .replace(/[^\p{L}\p{N}]/gu, "");
}

/** From each meaning's spellings, separated by commas. */
export function vocabulary<Meaning extends string>(
  spellings: Record<Meaning, string>,
): (text: Cell) => Meaning | undefined {
  const pairs = Object.entries<string>(spellings).flatMap(([meaning, words]) =>
    words.split(",").map((word) => [fold(word), meaning as Meaning] as const),
  );
  const meanings = new Map(pairs);
  return (text) => meanings.get(fold(text));
}

/** What people and programs write where they have no value. */
export function isPlaceholder(cell: Cell): boolean {
  return /^(?:[-–—?]+|#?n\/a|nan|null|none|unknown|ukendt|ingen|unbekannt|keine|k\. ?a\.|0000-00-00)$/i.test(
    String(cell),
  );
}

const yesOrNo = vocabulary({
  yes: "yes, y, true, t, 1, x, on, subscribed, opted in, ja, j, sand, tilmeldt, wahr, angemeldet",
  no: "no, n, false, f, 0, off, unsubscribed, opted out, not subscribed, nonsubscribed, cleaned, nej, falsk, afmeldt, nein, falsch, abgemeldet",
});

export function readYesOrNo(cell: Cell): boolean | BadValue {
  const answer = /^[✓✔✅]/.test(String(cell)) ? "yes" : yesOrNo(cell);
  return answer ? answer === "yes" : new BadValue("Must be yes or no.");
}
