import { stringify } from "csv-stringify/sync";
import type { OutCell } from "./cells";
import { guardText } from "./text-guard";

const BYTE_ORDER_MARK = "\uFEFF";

function textOf(cell: OutCell, decimalSign: string): string {
  if (cell === null) return "";
  if (typeof cell === "string") return guardText(cell);
  if (typeof cell === "object") return cell.date;
  // A fourth decimal keeps 1.234 from being read as a thousand.
  return String(cell)
    .replace(/\.\d{3}$/, "$&0")
    .replace(".", decimalSign);
}

/** There is no `sep=` line, since Excel then ignores the byte-order mark. */
export async function* writeCsv(pages: AsyncIterable<OutCell[][]>, delimiter: string): AsyncGenerator<Uint8Array> {
  const decimalSign = delimiter === ";" ? "," : ".";
  // Also what another country's Excel would split at, so that no formula can begin in the middle of a cell.
  const options = { delimiter, record_delimiter: "\r\n", quoted_match: /[,;\t\r\n]/ };
  yield Buffer.from(BYTE_ORDER_MARK);
  for await (const rows of pages) {
    const texts = rows.map((cells) => cells.map((cell) => textOf(cell, decimalSign)));
    yield Buffer.from(stringify(texts, options));
  }
}
