const WRITTEN_NUMBER = /^[\d\s()+./-]+$/;

/** Takes away what comes along when a number is copied from a contact card, a signature, a link or a spreadsheet. */
export function tidyPhone(pasted: string): string {
  return pasted
    .replace(/\p{Cf}/gu, "")
    .normalize("NFKC")
    .replace(/%2B/gi, "+")
    .replace(/%20|[·•]/g, " ")
    .replace(/[\p{Pd}−]/gu, "-")
    .replace(/^[\s'"<]+|[\s'">.,;]+$/g, "")
    .replace(/^(?:tel|tlf|phone|mob|cell|handy|fon|sms|callto|[tmp](?=[.:\s]))[\p{L}.:/\s-]*/iu, "")
    .replace(/\s*\([\p{L} .]+\)$/u, "")
    .replace(/^[([]\s*(?:\+|00)\s*(\d+)\s*[)\]]/, "+$1 ")
    .replace(/^(?:00|\+)\s*/, "+")
    .replace(/^(\+\d+)[\s-]*\(0\)/, "$1 ");
}

/** Whether it is written like a phone number. Only the server knows if there can be one. */
export function looksLikePhone(typed: string): boolean {
  return phoneDigits(typed).length >= 3;
}

/** Empty for text that is not written like a phone number. */
export function phoneDigits(typed: string): string {
  const text = tidyPhone(typed);
  return WRITTEN_NUMBER.test(text) ? text.replace("(0)", "").replace(/\D/g, "") : "";
}
