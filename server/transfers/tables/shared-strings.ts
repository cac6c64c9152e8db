import { LIMITS } from "@/lib/limits";
import { MEGABYTE } from "@/lib/uploads";
import { scanAll, unpacksTooLarge, type Archive, type XmlListener } from "./zip";

const PER_PAGE = 1024;
/** Excel's own limit on a cell is 32,767. */
const MAX_TEXT_LENGTH = 40_000;

/** Gathers the text of one cell from its runs, without the phonetic hints. */
export class CellText implements XmlListener {
  private gathered = "";
  private inText = false;
  private inHint = false;

  open(name: string): void {
    if (name === "rPh") this.inHint = true;
    this.inText = (name === "t" || name === "v") && !this.inHint;
  }

  text(text: string): void {
    if (this.inText && (this.gathered += text).length > MAX_TEXT_LENGTH) throw unpacksTooLarge();
  }

  close(name: string): void {
    if (name === "rPh") this.inHint = false;
    this.inText = false;
  }

  take(): string {
    const text = this.gathered.replace(/_x([\dA-F]{4})_/gi, (_, code: string) =>
      String.fromCharCode(parseInt(code, 16)),
    );
    this.gathered = "";
    return text;
  }
}

/** A workbook's texts, which its cells name by number. They are kept as bytes: strings would take several times more. */
export async function readSharedStrings(archive: Archive, path?: string): Promise<(index: number) => string> {
  const pages: { bytes: Buffer; ends: Uint32Array }[] = [];
  const cell = new CellText();
  let waiting: Buffer[] = [];
  let size = 0;

  function closePage() {
    let end = 0;
    pages.push({ bytes: Buffer.concat(waiting), ends: Uint32Array.from(waiting, ({ length }) => (end += length)) });
    waiting = [];
  }

  const listener: XmlListener = {
    open: (name) => cell.open(name),
    text: (text) => cell.text(text),
    close(name) {
      cell.close(name);
      if (name !== "si") return;
      const bytes = Buffer.from(cell.take());
      size += bytes.length + Uint32Array.BYTES_PER_ELEMENT;
      if (size > LIMITS.importWorkbookMegabytes.text * MEGABYTE) throw unpacksTooLarge();
      if (waiting.push(bytes) === PER_PAGE) closePage();
    },
  };
  if (path) await scanAll(archive, path, listener);
  closePage();

  return (index) => {
    const [page, at] = [pages[Math.floor(index / PER_PAGE)], index % PER_PAGE];
    return page?.bytes.toString("utf8", page.ends[at - 1] ?? 0, page.ends[at] ?? 0) ?? "";
  };
}
