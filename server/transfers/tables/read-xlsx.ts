// The libraries that read workbooks hold a whole sheet, or unpack to disk. This reads one row at a time from the database.
import { posix } from "node:path";
import { LIMITS } from "@/lib/limits";
import { MEGABYTE } from "@/lib/uploads";
import { unreadable } from "../refusal";
import { rowOf, rowTooLong, tooManyColumns, type Bytes, type Cell, type Row } from "./cells";
import { SAVE_AS } from "./format";
import { numberReader, UNIX_EPOCH } from "./number-formats";
import { CellText, readSharedStrings } from "./shared-strings";
import { damaged, openArchive, scanAll, type Archive, type XmlListener } from "./zip";

const WORKBOOK = "xl/workbook.xml";
const SMALL_PART_BYTES = 10 * MEGABYTE;

type Attributes = Record<string, string>;
type NumberReader = (value: number) => Cell;

export interface Sheet {
  name: string;
  rows: () => AsyncGenerator<Row>;
}

async function elementsIn(archive: Archive, path: string, wanted: string): Promise<Attributes[]> {
  const elements: Attributes[] = [];
  const open = (name: string, attributes: Attributes) => void (name === wanted && elements.push(attributes));
  await scanAll(archive, path, { open }, SMALL_PART_BYTES);
  return elements;
}

/** By the number of a cell's style. */
async function readStyles(archive: Archive, path: string | undefined, epoch: number): Promise<NumberReader[]> {
  const codes = new Map<number, string | undefined>();
  const ids: number[] = [];
  let section = "";
  function open(name: string, { numFmtId, formatCode }: Attributes) {
    if (name === "numFmt" && section === "numFmts") codes.set(Number(numFmtId), formatCode?.slice(0, 255));
    else if (name === "xf" && section === "cellXfs") ids.push(Number(numFmtId));
    else if (["numFmts", "cellStyleXfs", "cellXfs", "dxfs"].includes(name)) section = name;
  }
  if (path) await scanAll(archive, path, { open }, SMALL_PART_BYTES);
  return ids.map((id) => numberReader(id, codes.get(id), epoch));
}

function columnOf(reference: string | undefined): number | undefined {
  const letters = /^[A-Z]{1,3}/.exec(reference ?? "")?.[0];
  return letters ? [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1 : undefined;
}

type ValueOf = (text: string, cell: Attributes) => Cell;

async function* rowsOf(archive: Archive, path: string, valueOf: ValueOf): AsyncGenerator<Row> {
  const text = new CellText();
  const heard: Row[] = [];
  let cells: Cell[] = [];
  let cell: Attributes = {};
  let [number, column, length] = [0, -1, 0];

  function closeCell() {
    const value = valueOf(text.take(), cell);
    if (value === "") return;
    if (column >= LIMITS.importFile.columns) throw tooManyColumns(number);
    if ((length += String(value).length) > LIMITS.importFile.rowLength) throw rowTooLong(number);
    while (cells.length < column) cells.push("");
    cells[column] = value;
  }

  const listener: XmlListener = {
    open(name, attributes) {
      text.open(name);
      if (name === "c") [cell, column] = [attributes, columnOf(attributes.r) ?? column + 1];
      if (name !== "row") return;
      const previous = number;
      [number, cells, column, length] = [Number(attributes.r ?? number + 1), [], -1, 0];
      if (!Number.isInteger(number) || number <= previous) throw damaged();
    },
    text: (piece) => text.text(piece),
    close(name) {
      text.close(name);
      if (name === "c") closeCell();
      const row = name === "row" && rowOf(number, cells);
      if (row) heard.push(row);
    },
  };
  const pieces = archive.scan(path, listener);
  try {
    while (!(await pieces.next()).done) yield* heard.splice(0);
  } finally {
    await pieces.return(undefined);
  }
}

/** The sheets that are not hidden. A formula gives the value that was saved with it. */
export async function openWorkbook(bytes: Bytes): Promise<Sheet[]> {
  const archive = await openArchive(bytes);
  if (!archive.has(WORKBOOK)) throw unreadable(`This is a zip file or a document of another kind. ${SAVE_AS}`);
  const links = await elementsIn(archive, "xl/_rels/workbook.xml.rels", "Relationship");
  function pathOf(isIt: (link: Attributes) => unknown): string | undefined {
    const target = links.find(isIt)?.Target;
    return target && posix.resolve("/xl", target).slice(1);
  }
  const partOf = (type: string) => pathOf(({ Type }) => Type?.endsWith(`/${type}`));

  const [settings] = await elementsIn(archive, WORKBOOK, "workbookPr");
  const epoch = UNIX_EPOCH[/^(?:1|true)$/.test(settings?.date1904 ?? "") ? 1904 : 1900];
  const styles = await readStyles(archive, partOf("styles"), epoch);
  const sharedString = await readSharedStrings(archive, partOf("sharedStrings"));

  const valueOf: ValueOf = (text, { t: type = "n", s: style = "0" }) => {
    if (text === "") return "";
    if (type === "s") return sharedString(Number(text));
    if (type === "b") return text === "1" ? "TRUE" : "FALSE";
    if (type !== "n" || !Number.isFinite(Number(text))) return text;
    // Excel shows 15 digits, and the rest is the noise of binary fractions.
    const value = Number.isInteger(Number(text)) ? Number(text) : Number(Number(text).toPrecision(15));
    return styles[Number(style)]?.(value) ?? value;
  };

  const shown = (await elementsIn(archive, WORKBOOK, "sheet")).filter(({ state = "visible" }) => state === "visible");
  return shown.slice(0, LIMITS.importFile.sheets).flatMap((sheet) => {
    const id = Object.entries(sheet).find(([name]) => name.endsWith(":id"))?.[1];
    const path = pathOf(({ Id }) => Id === id);
    return path ? { name: sheet.name ?? "", rows: () => rowsOf(archive, path, valueOf) } : [];
  });
}
