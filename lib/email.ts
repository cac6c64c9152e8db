import punycode from "punycode.js";

const INTERNATIONAL = /(?:^|\.)xn--|\P{ASCII}/u;

/** A domain that no browser would take stays as it is, for the schema to judge. */
function unicodeDomain(domain: string): string {
  if (!INTERNATIONAL.test(domain) || /[/?#:%\\]/.test(domain)) return domain;
  try {
    return punycode.toUnicode(new URL(`http://${domain}`).hostname);
  } catch {
    return domain;
  }
}

/**
 * The one spelling in which an address is stored and compared: in lower case, with its domain in Unicode. Chrome sends
 * pat@blåbær.example as pat@xn--blbr-roah.example, and other browsers as it was typed.
 */
export function normalizeEmail(typed: string): string {
  const address = typed
    .replace(/\p{Cf}/gu, "")
    .trim()
    .toLowerCase()
    .normalize("NFC");
  const domainStart = address.lastIndexOf("@") + 1;
  return domainStart > 0 ? address.slice(0, domainStart) + unicodeDomain(address.slice(domainStart)) : address;
}

/** The address in `Pat <pat@example.com>` or in a link. */
export function addressIn(pasted: string): string {
  return (/^[^<>\n\r]*<([^<>]+)>$/.exec(pasted)?.[1] ?? pasted).replace(/^mailto:/i, "");
}

/** With its domain in punycode, for other systems. */
export function asciiEmail(address: string): string {
  return punycode.toASCII(address);
}
