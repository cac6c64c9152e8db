export const bytesOf = (text: string, encoding?: BufferEncoding) => new Uint8Array(Buffer.from(text, encoding));

/** One transparent pixel. */
export const PNG = bytesOf(
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNkYPhfDwAChwGA60e6kgAAAABJRU5ErkJggg==",
  "base64",
);

export const PDF = bytesOf("%PDF-1.4\n1 0 obj<</Type/Catalog>>endobj\ntrailer<</Root 1 0 R>>\n%%EOF\n");

export const CSV = bytesOf("name,email\nPat Holm,pat@example.com\n");

/** JSON to commit. What lies deeper than `depth` stays on one line, which keeps the file and its diffs short. */
export function jsonFile(value: unknown, depth: number, indent = "\n"): string {
  const flat = JSON.stringify(value);
  if (depth === 0 || flat.length < 100 || typeof value !== "object") return flat;
  const lines = Object.entries(JSON.parse(flat)).map(
    ([key, inner]) =>
      `${indent} ${Array.isArray(value) ? "" : `${JSON.stringify(key)}: `}${jsonFile(inner, depth - 1, `${indent} `)}`,
  );
  return `${flat[0]}${lines.join(",")}${indent}${flat.at(-1)}${indent === "\n" ? indent : ""}`;
}
