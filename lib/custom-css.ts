import { isTokenAtKeyword, isTokenBadURL, isTokenFunction, isTokenURL, tokenize } from "@csstools/css-tokenizer";
import { listOf } from "./words";

const AT_RULES = ["media", "supports", "container", "keyframes", "layer"];

/** Every way in which a value can name an address, or once could run a script. */
const FETCHING = /^(?:-\w+-)?(?:url|src|image|image-set|expression)$/i;

/** What keeps a merchant's CSS from being used. Names are judged as a browser reads them, with escapes undone. */
export function cssProblem(css: string): string | undefined {
  for (const token of tokenize({ css })) {
    const at = () => `Line ${css.slice(0, token[2]).split("\n").length}`;
    if (isTokenURL(token) || isTokenBadURL(token) || (isTokenFunction(token) && FETCHING.test(token[4].value))) {
      return `${at()}: url() and other ways to load something cannot be used.`;
    }
    if (isTokenAtKeyword(token) && !AT_RULES.includes(token[4].value.toLowerCase())) {
      return `${at()}: @${token[4].value.slice(0, 40)} cannot be used; only ${listOf(AT_RULES.map((rule) => `@${rule}`))}.`;
    }
  }
  // It would end the page's style element.
  return css.includes("</") ? "Must be CSS alone, without HTML tags." : undefined;
}
