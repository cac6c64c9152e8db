import { fileTypeFromBuffer } from "file-type";
import { UPLOAD_PROBLEMS } from "@/lib/uploads";
import { unreadable } from "../refusal";
import { unicodeOf } from "./encoding";

export const SAVE_AS = "Save it as an Excel workbook (.xlsx) or as CSV.";

/** From how a file begins. Its name and its declared type are too often wrong. */
export async function formatOf(head: Buffer): Promise<"CSV" | "XLSX"> {
  const start = head.toString("latin1", 0, 4096).replace(/^\xEF\xBB\xBF/, "");
  if (head.length <= 4096 && start.trim() === "") throw unreadable(UPLOAD_PROBLEMS.empty);
  if (start.startsWith("PK\x03\x04")) return "XLSX";
  if (start.startsWith("\xD0\xCF\x11\xE0")) {
    throw unreadable(`This is an old Excel file (.xls), or one with a password. ${SAVE_AS}`);
  }
  if (start.startsWith("%PDF")) throw unreadable("This is a PDF. Export the list as an Excel workbook or as CSV.");
  if (/^--\S+\r\ncontent-/i.test(start)) {
    throw unreadable("This is a form. Send the file itself as the body, as curl does with --data-binary.");
  }
  if (/^\s*(?:<[!?]?\w|\{\s*"|\[\s*\{|\{\\rtf)/.test(start)) {
    throw unreadable(`This is HTML, XML, JSON or rich text, and not a table. ${SAVE_AS}`);
  }
  // Some exports pad their text with NUL, so that alone does not make a file binary.
  const controls = start.match(/[\x01-\x08\x0E-\x19]/g)?.length ?? 0;
  if (unicodeOf(head) || controls <= start.length / 100) return "CSV";
  const kind = await fileTypeFromBuffer(head);
  throw unreadable(`This is ${kind ? `a .${kind.ext} file` : "not text"}. Send an Excel workbook (.xlsx) or CSV.`);
}
