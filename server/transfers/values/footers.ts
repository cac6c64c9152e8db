import type { Row } from "../tables/cells";

const TOTAL = String.raw`(?:grand |sub-?)?totals?|i ?alt|samlet|(?:gesamt|zwischen)?summe|(?:ins)?gesamt`;
/** These can be names too. */
const COUNT = "sum|count|antal|anzahl";
const THINGS =
  "customers|clients|contacts|bookings|appointments|rows|records|kunder|aftaler|bookinger|rækker|kunden|termine|buchungen|zeilen";

const WORD = new RegExp(String.raw`(?<!\p{L})(?:${TOTAL}|${COUNT}|${THINGS})(?!\p{L})`, "giu");
const IS_TOTAL = new RegExp(`^(?:${TOTAL})`, "iu");
const FIGURES = /^(?:[\d\s.,:;=()'%–-]|\p{Sc}|kr|dkk|eur|stk|min)*$/iu;
const PHONE = /^\+?(?:\d ?){8,}$/;
const PRINTED =
  /^(?:(?:exported|generated|printed|eksporteret|udskrevet|exportiert|erstellt|gedruckt)\b.*\d|(?:page|side|seite) \d)/i;

/** A total, or a line about the report itself, such as "I alt;4" or "Page 1 of 2". */
export function isFooter({ cells }: Row): boolean {
  const filled = cells.map(String).filter(Boolean);
  const text = filled.join(" ");
  if (filled.length <= 2 && PRINTED.test(text)) return true;
  const rest = text.replace(WORD, "");
  if (rest === text || !FIGURES.test(rest)) return false;
  // A spreadsheet sums phone numbers too.
  return IS_TOTAL.test(text) || (/\d/.test(rest) && !filled.some((cell) => PHONE.test(cell)));
}
