/** UTF-8, or the UTF-16 that Windows programs save with a byte-order mark. The mark is left out. */
export function decodeUnicode(bytes: ArrayBuffer): string {
  const [first, second] = new Uint8Array(bytes);
  return new TextDecoder(
    first === 0xff && second === 0xfe ? "utf-16le" : first === 0xfe && second === 0xff ? "utf-16be" : "utf-8",
  ).decode(bytes);
}
