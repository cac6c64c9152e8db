import iconv from "iconv-lite";
import type { Encoding } from "@/lib/transfers";
import { Refusal } from "../refusal";
import { headOf, type Bytes } from "./cells";

/** Small enough that what is parsed from one piece dies young. */
const PIECE_BYTES = 32 * 1024;
const SAMPLE_LENGTH = 20_000;

const BYTE_ORDER_MARKS: [string, Encoding][] = [
  ["efbbbf", "utf-8"],
  ["fffe0000", "utf-32le"],
  ["fffe", "utf-16le"],
  ["feff", "utf-16be"],
];

/** What Excel saves "CSV" in, on Windows, on a Mac and for DOS. The first wins a tie. */
const LATIN_CODE_PAGES: Encoding[] = ["windows-1252", "macintosh", "cp850", "windows-1250"];

const NOT_ASCII = /[^\0-\x7F]/g;

/** What text looks like when it is read in the wrong code page. */
const ODD = new RegExp(
  [
    /[^\0-\x7F]{4,}/,
    /[^\0-\x7F\p{L}\u00A0‘’“”„«»–—…•·€£§°®©½´]|[ŸŒƒªºˆ]/u,
    /(?<=\p{L})[‘“”„«»…•·€£§°®©½](?=\p{L})/u,
    /(?<=\p{Ll})(?![A-Z])\p{Lu}|(?<=\p{Lu})(?![A-Z])\p{Lu}(?=\p{Ll})|(?![a-zß])\p{Ll}(?=\p{Lu})/u,
  ]
    .map(({ source }) => source)
    .join("|"),
  "gu",
);

const lengthMatching = (text: string, pattern: RegExp) => text.match(pattern)?.join("").length ?? 0;

/** By its byte-order mark, or else by the NUL that UTF-16 puts beside every ASCII letter. */
export function unicodeOf(head: Buffer): Encoding | undefined {
  const marked = BYTE_ORDER_MARKS.find(([mark]) => head.toString("hex", 0, 4).startsWith(mark));
  if (marked) return marked[1];
  const start = head.toString("latin1", 0, 8);
  if (/^(?:[^\0]\0){4}/.test(start)) return "utf-16le";
  return /^(?:\0[^\0]){4}/.test(start) ? "utf-16be" : undefined;
}

/** Without the byte-order mark. */
export async function* textOf(bytes: Bytes, encoding: Encoding): AsyncGenerator<string> {
  const decoder = iconv.getDecoder(encoding);
  for await (const part of bytes.read()) {
    for (let at = 0; at < part.length; at += PIECE_BYTES) yield decoder.write(part.subarray(at, at + PIECE_BYTES));
  }
  yield decoder.end() ?? "";
}

async function isUtf8(bytes: Bytes): Promise<boolean> {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  const takes = (part?: Buffer) => {
    try {
      decoder.decode(part, { stream: part !== undefined });
      return true;
    } catch {
      return false;
    }
  };
  for await (const part of bytes.read()) if (!takes(part)) return false;
  return takes();
}

/** The words that are not plain ASCII, which may all be far down the file. */
async function tellingWords(bytes: Bytes): Promise<Buffer> {
  let words = "";
  for await (const part of bytes.read()) {
    const all = part.toString("latin1").split(/[\0-@]+/);
    words += `${all.filter((word) => /[\x80-\xFF]/.test(word)).join(" ")} `;
    if (words.length >= SAMPLE_LENGTH) break;
  }
  return Buffer.from(words.slice(0, SAMPLE_LENGTH), "latin1");
}

async function damagedUtf8(bytes: Bytes): Promise<Refusal> {
  let line = 1;
  for await (const text of textOf(bytes, "utf-8")) {
    const [before = "", after] = text.split("\uFFFD", 2);
    line += before.match(/\r\n?|\n/g)?.length ?? 0;
    if (after !== undefined) break;
  }
  const fix = "Retype it and save the file again, or choose the encoding.";
  return new Refusal("UNKNOWN_ENCODING", `The file is UTF-8, but a letter in line ${line} is not. ${fix}`);
}

export async function encodingOf(bytes: Bytes, chosen?: Encoding): Promise<Encoding> {
  const unicode = unicodeOf(await headOf(bytes, 8));
  if (unicode && unicode !== "utf-8") return unicode;
  if (chosen) return unicode ?? chosen;
  if (await isUtf8(bytes)) return "utf-8";

  const sample = await tellingWords(bytes);
  const asUtf8 = sample.toString();
  if (unicode || lengthMatching(asUtf8, /\uFFFD/g) <= lengthMatching(asUtf8, NOT_ASCII) / 2) {
    throw await damagedUtf8(bytes);
  }
  const oddities = LATIN_CODE_PAGES.map((one) => lengthMatching(iconv.decode(sample, one), ODD));
  const fewest = Math.min(...oddities);
  const best = LATIN_CODE_PAGES[oddities.indexOf(fewest)];
  if (best && fewest <= lengthMatching(sample.toString("latin1"), NOT_ASCII) / 4) return best;
  const fix = "Choose the encoding, or save the file as “CSV UTF-8”.";
  throw new Refusal("UNKNOWN_ENCODING", `The file does not say which alphabet its letters are in. ${fix}`);
}
