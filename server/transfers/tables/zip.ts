import { Readable } from "node:stream";
import { SaxesParser } from "saxes";
import yauzl from "yauzl";
import { LIMITS } from "@/lib/limits";
import { MEGABYTE } from "@/lib/uploads";
import { Refusal, unreadable } from "../refusal";
import type { Bytes } from "./cells";
import { SAVE_AS } from "./format";

const MAX_ENTRIES = 5000;
/** No real workbook comes near these. They keep the XML parser from holding much at once. */
const MAX_DEPTH = 50;
const MAX_BETWEEN_TAGS = MEGABYTE;

export const damaged = (): Refusal => unreadable(`The workbook is damaged or incomplete. ${SAVE_AS}`);

export function unpacksTooLarge(): Refusal {
  return new Refusal("TOO_LARGE", "The workbook unpacks to more than can be imported. Split it, or save it as CSV.");
}

/** Names come without their namespace prefix. */
export interface XmlListener {
  open?(name: string, attributes: Record<string, string>): void;
  text?(text: string): void;
  close?(name: string): void;
}

export interface Archive {
  has(path: string): boolean;
  /** Pauses after each piece, so that the caller can pass on what it has heard. */
  scan(path: string, listener: XmlListener, maxBytes?: number): AsyncGenerator<void>;
}

class Reader extends yauzl.RandomAccessReader {
  /** A failure of the database, which must not be taken for damage to the file. */
  fault?: unknown;

  constructor(private readonly bytes: Bytes) {
    super();
  }

  override _readStreamForRange(start: number, end: number): Readable {
    return Readable.from(this.bytes.read(start, end), { objectMode: false }).on("error", (error) => {
      if (error.name !== "AbortError") this.fault = error;
    });
  }

  explain(error: unknown): unknown {
    return this.fault ?? (error instanceof Refusal ? error : damaged());
  }
}

function entriesOf(zip: yauzl.ZipFile): Promise<Map<string, yauzl.Entry>> {
  const entries = new Map<string, yauzl.Entry>();
  return new Promise((resolve, reject) => {
    zip.on("error", reject).on("end", () => resolve(entries));
    zip.on("entry", (entry: yauzl.Entry) => {
      entries.set(entry.fileName.toLowerCase(), entry);
      zip.readEntry();
    });
    zip.readEntry();
  });
}

async function* parseXml(text: AsyncIterable<string>, listener: XmlListener): AsyncGenerator<void> {
  const parser = new SaxesParser<{ xmlns: false; position: false }>({ xmlns: false, position: false });
  const local = (name: string) => name.slice(name.indexOf(":") + 1);
  let [depth, sinceTag] = [0, 0];
  parser.on("opentag", ({ name, attributes }) => {
    if (++depth > MAX_DEPTH) throw damaged();
    sinceTag = 0;
    listener.open?.(local(name), attributes);
  });
  parser.on("closetag", ({ name }) => {
    depth--;
    listener.close?.(local(name));
  });
  parser.on("text", (heard) => listener.text?.(heard));
  parser.on("cdata", (heard) => listener.text?.(heard));
  for await (const piece of text) {
    if ((sinceTag += piece.length) > MAX_BETWEEN_TAGS) throw unpacksTooLarge();
    parser.write(piece);
    yield;
  }
  parser.close();
}

/** Sizes are checked before anything is unpacked, and yauzl stops a part that grows beyond the size it declared. */
export async function openArchive(bytes: Bytes): Promise<Archive> {
  const reader = new Reader(bytes);
  const refuse = (error: unknown) => Promise.reject(reader.explain(error));
  const options = { lazyEntries: true, autoClose: false };
  const zip = await yauzl.fromRandomAccessReaderPromise(reader, bytes.size, options).catch(refuse);
  if (zip.entryCount > MAX_ENTRIES) throw unpacksTooLarge();
  const entries = await entriesOf(zip).catch(refuse);
  const unpacked = [...entries.values()].reduce((sum, entry) => sum + entry.uncompressedSize, 0);
  if (unpacked > LIMITS.importWorkbookMegabytes.unpacked * MEGABYTE) throw unpacksTooLarge();

  return {
    has: (path) => entries.has(path.toLowerCase()),
    async *scan(path, listener, maxBytes = Infinity) {
      const entry = entries.get(path.toLowerCase());
      if (!entry) throw damaged();
      if (entry.uncompressedSize > maxBytes) throw unpacksTooLarge();
      try {
        yield* parseXml((await zip.openReadStreamPromise(entry)).setEncoding("utf8"), listener);
      } catch (error) {
        throw reader.explain(error);
      }
    },
  };
}

/** For a listener that keeps what it hears. */
export async function scanAll(archive: Archive, ...part: Parameters<Archive["scan"]>): Promise<void> {
  const pieces = archive.scan(...part);
  while (!(await pieces.next()).done);
}
