const GSM = /^[\n\r -_a-z£¥èéùìòÇØøÅåΔΦΓΛΩΠΨΣΘΞÆæßÉ¤¡ÄÖÑÜ§¿äöñüà{}~|€]*$/;
const TAKES_TWO = /[\^{}\\[\]~|€]/g;

/** One character outside the GSM alphabet makes a text cost more than twice as much, so typography is given up. */
export function forSms(text: string, maxLength: number): string {
  const plain = text
    .replace(/[–—−]/g, "-")
    .replace(/[‘’]/g, "'")
    .replace(/[“”„]/g, '"')
    .replace(/[\u00a0\u202f\u2009]/g, " ")
    .replace(/[ \t]+$/gm, "")
    .trim();
  return plain.length > maxLength ? `${plain.slice(0, maxLength - 3).replace(/\p{Cs}$/u, "")}...` : plain;
}

/** What it is billed as. */
export function segmentsOf(text: string): number {
  const [length, alone, each] = GSM.test(text)
    ? [text.length + (text.match(TAKES_TWO)?.length ?? 0), 160, 153]
    : [text.length, 70, 67];
  return length <= alone ? 1 : Math.ceil(length / each);
}
