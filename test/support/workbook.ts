import { strToU8, zipSync } from "fflate";
import { columnLetters } from "@/lib/transfers";

/** A number with a style is a date, or a code padded to five digits. */
export type Given = string | number | boolean | null | { date: number } | { padded: number } | { xml: string };

const MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const LINKS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/** A workbook laid out as Excel does it, with shared strings. It shares no code with the product's writer. */
export function workbook(sheets: Record<string, Given[][]>, { from1904 = false } = {}): Uint8Array<ArrayBuffer> {
  const strings = new Map<string, number>();
  function cellXml(cell: Given, at: string): string {
    if (cell === null) return "";
    if (typeof cell === "number") return `<c r="${at}"><v>${cell}</v></c>`;
    if (typeof cell === "boolean") return `<c r="${at}" t="b"><v>${Number(cell)}</v></c>`;
    if (typeof cell === "string") {
      if (!strings.has(cell)) strings.set(cell, strings.size);
      return `<c r="${at}" t="s"><v>${strings.get(cell)}</v></c>`;
    }
    if ("xml" in cell) return `<c r="${at}" ${cell.xml}</c>`;
    return "date" in cell
      ? `<c r="${at}" s="1"><v>${cell.date}</v></c>`
      : `<c r="${at}" s="2"><v>${cell.padded}</v></c>`;
  }
  const rowXml = (cells: Given[], index: number) =>
    cells.length === 0
      ? ""
      : `<row r="${index + 1}">${cells.map((cell, column) => cellXml(cell, `${columnLetters(column)}${index + 1}`)).join("")}</row>`;
  const link = (id: string, type: string, target: string) =>
    `<Relationship Id="${id}" Type="${LINKS}/${type}" Target="${target}"/>`;

  const names = Object.keys(sheets);
  const parts: Record<string, string> = {};
  for (const [index, rows] of Object.values(sheets).entries()) {
    parts[`xl/worksheets/sheet${index}.xml`] =
      `<worksheet xmlns="${MAIN}"><sheetData>${rows.map(rowXml).join("")}</sheetData></worksheet>`;
  }
  const texts = [...strings.keys()].map(
    (text) => `<si><t>${text.replace(/&/g, "&amp;").replace(/</g, "&lt;")}</t></si>`,
  );
  parts["xl/sharedStrings.xml"] = `<sst xmlns="${MAIN}">${texts.join("")}</sst>`;
  parts["xl/styles.xml"] = `<styleSheet xmlns="${MAIN}"><numFmts><numFmt numFmtId="164" formatCode="00000"/></numFmts>
    <cellStyleXfs><xf numFmtId="0"/></cellStyleXfs>
    <cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/></cellXfs></styleSheet>`;
  parts["xl/workbook.xml"] = `<workbook xmlns="${MAIN}" xmlns:r="${LINKS}"><workbookPr date1904="${Number(from1904)}"/>
    <sheets>${names.map((name, index) => `<sheet name="${name}" r:id="s${index}"/>`).join("")}</sheets></workbook>`;
  parts["xl/_rels/workbook.xml.rels"] = `<Relationships>
    ${names.map((_, index) => link(`s${index}`, "worksheet", `worksheets/sheet${index}.xml`)).join("")}
    ${link("a", "styles", "styles.xml")}${link("b", "sharedStrings", "/xl/sharedStrings.xml")}</Relationships>`;
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])), { level: 1 });
}
