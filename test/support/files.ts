export const bytesOf = (text: string, encoding?: BufferEncoding) => new Uint8Array(Buffer.from(text, encoding));

/** One transparent pixel. */
export const PNG = bytesOf(
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNkYPhfDwAChwGA60e6kgAAAABJRU5ErkJggg==",
  "base64",
);

export const PDF = bytesOf("%PDF-1.4\n1 0 obj<</Type/Catalog>>endobj\ntrailer<</Root 1 0 R>>\n%%EOF\n");

export const CSV = bytesOf("name,email\nPat Holm,pat@example.com\n");
