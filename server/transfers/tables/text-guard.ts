// A CSV file cannot mark a cell as text, so an apostrophe goes before whatever Excel would run or round: a formula, a
// leading plus or zero, or a long row of digits. Text that begins with one already gets another, so reading undoes it.
const AT_RISK = /^'*(?:[=+\-@\t\r＝＋－＠]|0\d+$|\d{12,}$|\d+e\d+$)/i;

export function guardText(text: string): string {
  return AT_RISK.test(text) ? `'${text}` : text;
}

/** Also reads `="007"`, with which other programs do the same. */
export function unguardText(cell: string): string {
  if (cell.startsWith("'") && AT_RISK.test(cell)) return cell.slice(1);
  return /^="([^"]*)"$/.exec(cell)?.[1] ?? cell;
}
