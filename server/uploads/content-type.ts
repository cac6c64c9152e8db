import { fileTypeFromBuffer } from "file-type";
import type { UploadInput } from "@/lib/schemas/uploads";
import { UPLOAD_PROBLEMS } from "@/lib/uploads";
import { AppError, invalid } from "@/server/platform/errors";

const WEB_IMAGES = ["png", "apng", "jpg", "webp", "gif", "avif"];
// "cfb" is the container of Word's and Excel's older formats.
const DOCUMENTS = ["pdf", "docx", "xlsx", "pptx", "odt", "ods", "odp", "rtf", "cfb"];
const ACCEPTED = { PICTURE: WEB_IMAGES, ANSWER: [...WEB_IMAGES, "heic", ...DOCUMENTS] };

function isSvg(bytes: Buffer): boolean {
  const start = bytes.toString("utf8", 0, 4096).trimStart();
  return start.startsWith("<") && /<svg[\s>]/.test(start) && !/<html/i.test(start);
}

/** Text has no signature, so it takes both the name and the absence of NUL, which only UTF-16 has. */
function isText(bytes: Buffer, name: string): boolean {
  return /\.(?:txt|csv)$/i.test(name) && (!bytes.includes(0) || /^(?:fffe|feff)/.test(bytes.toString("hex", 0, 2)));
}

/** Judged by the bytes, since a name and a header are whatever the sender says. Refuses other types. */
export async function contentTypeOf(bytes: Buffer, { name, purpose }: UploadInput): Promise<string> {
  if (bytes.length === 0) throw invalid("", UPLOAD_PROBLEMS.empty);
  const type = await fileTypeFromBuffer(bytes).catch(() => undefined);
  if (type && ACCEPTED[purpose].includes(type.ext)) return type.mime;
  if (purpose === "PICTURE" && isSvg(bytes)) return "image/svg+xml";
  if (purpose === "ANSWER" && isText(bytes, name)) return "text/plain";
  const message = purpose === "PICTURE" ? UPLOAD_PROBLEMS.notPicture : UPLOAD_PROBLEMS.notAnswer;
  throw new AppError("UNSUPPORTED_MEDIA_TYPE", { message });
}
