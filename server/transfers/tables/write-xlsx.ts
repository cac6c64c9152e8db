import { Zip, ZipDeflate } from "fflate";
import { DAY } from "@/lib/time/days";
import { columnLetters } from "@/lib/transfers";
import type { OutCell } from "./cells";
import { UNIX_EPOCH } from "./number-formats";

const PROLOGUE = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
const LINKS = `${SCHEMAS}/officeDocument/2006/relationships`;
const TYPES = "application/vnd.openxmlformats-officedocument.spreadsheetml";

export const XLSX_TYPE = `${TYPES}.sheet`;

/** Positions in `cellXfs` below. A quote prefix keeps text from becoming a formula even when the cell is edited. */
const STYLE = { text: 1, date: 2, heading: 3 };

const STYLES = `<styleSheet xmlns="${MAIN}">
<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border/></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0"/></cellStyleXfs>
<cellXfs count="4"><xf numFmtId="0" fontId="0" xfId="0"/><xf numFmtId="0" fontId="0" xfId="0" quotePrefix="1"/>
<xf numFmtId="14" fontId="0" xfId="0" applyNumberFormat="1"/><xf numFmtId="0" fontId="1" xfId="0" applyFont="1"/></cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
</styleSheet>`;

const SHEET_START = `<worksheet xmlns="${MAIN}">
<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>
<sheetFormatPr defaultColWidth="20" defaultRowHeight="15"/><sheetData>`;

function relationships(targets: Record<string, string>): string {
  const links = Object.entries(targets).map(
    ([type, target], index) => `<Relationship Id="rId${index + 1}" Type="${LINKS}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${links.join("")}</Relationships>`;
}

function fixedParts(sheetName: string): Record<string, string> {
  return {
    "[Content_Types].xml": `<Types xmlns="${SCHEMAS}/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Override PartName="/xl/workbook.xml" ContentType="${TYPES}.sheet.main+xml"/>
<Override PartName="/xl/styles.xml" ContentType="${TYPES}.styles+xml"/>
<Override PartName="/xl/worksheets/sheet1.xml" ContentType="${TYPES}.worksheet+xml"/></Types>`,
    "_rels/.rels": relationships({ officeDocument: "xl/workbook.xml" }),
    "xl/workbook.xml": `<workbook xmlns="${MAIN}" xmlns:r="${LINKS}">
<bookViews><workbookView/></bookViews><sheets><sheet name="${sheetName}" sheetId="1" r:id="rId1"/></sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": relationships({ worksheet: "worksheets/sheet1.xml", styles: "styles.xml" }),
    "xl/styles.xml": STYLES,
  };
}

/** What XML cannot hold is written as `_xHHHH_`, and so is an underscore that would be taken for the start of that. */
function escaped(text: string): string {
  const hex = (sign: string) => sign.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
  return text
    .replace(/_(?=x[\dA-F]{4}_)|[\0-\x08\x0B-\x1F\uFFFE\uFFFF]/gi, (sign) => `_x${hex(sign)}_`)
    .replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

function cellXml(cell: OutCell, column: number, row: number): string {
  if (cell === null || cell === "") return "";
  const at = `r="${columnLetters(column)}${row}"`;
  if (typeof cell === "number") return `<c ${at}><v>${cell}</v></c>`;
  if (typeof cell === "string") {
    const style = row === 1 ? STYLE.heading : STYLE.text;
    return `<c ${at} s="${style}" t="inlineStr"><is><t xml:space="preserve">${escaped(cell)}</t></is></c>`;
  }
  // Excel's calendar is wrong or missing before this.
  if (cell.date < "1900-03") return cellXml(cell.date, column, row);
  return `<c ${at} s="${STYLE.date}"><v>${Date.parse(cell.date) / DAY + UNIX_EPOCH[1900]}</v></c>`;
}

/** One sheet, whose first row is the headings. Texts are inline, so that nothing is held back until the end. */
export async function* writeXlsx(pages: AsyncIterable<OutCell[][]>, sheetName: string): AsyncGenerator<Uint8Array> {
  const packed: Uint8Array[] = [];
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    packed.push(bytes);
  });
  function addPart(path: string, xml: string, isWhole: boolean): ZipDeflate {
    const part = new ZipDeflate(path, { level: 3 });
    zip.add(part);
    part.push(Buffer.from(PROLOGUE + xml), isWhole);
    return part;
  }

  for (const [path, xml] of Object.entries(fixedParts(sheetName))) addPart(path, xml, true);
  const sheet = addPart("xl/worksheets/sheet1.xml", SHEET_START, false);
  let number = 0;
  const rowXml = (cells: OutCell[]) =>
    `<row r="${++number}">${cells.map((cell, column) => cellXml(cell, column, number)).join("")}</row>`;
  for await (const rows of pages) {
    sheet.push(Buffer.from(rows.map(rowXml).join("")));
    yield* packed.splice(0);
  }
  sheet.push(Buffer.from("</sheetData></worksheet>"), true);
  zip.end();
  yield* packed;
}
