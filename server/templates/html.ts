import { compile } from "html-to-text";
import sanitize from "sanitize-html";

const BLOCKS = ["p", "h1", "h2", "h3", "ul", "ol", "li", "blockquote", "hr"];

/** What the editor can make. */
const ALLOWED: sanitize.IOptions = {
  allowedTags: [...BLOCKS, "br", "strong", "b", "em", "i", "u", "s", "a"],
  allowedAttributes: { a: ["href"] },
  allowedSchemes: ["https", "http", "mailto", "tel"],
  allowProtocolRelative: false,
};

/** With a line for each paragraph, so that a mistake's line can be found in the editor. */
export function cleanHtml(html: string): string {
  return sanitize(html, ALLOWED).replace(/(<\/(?:p|h\d)>)(?!\n|$)/g, "$1\n");
}

/** For a filled template, in which a variable may have become a link's address. */
export function styledHtml(html: string, accent: string): string {
  const styles = {
    p: "margin:0 0 16px",
    h1: "margin:0 0 12px;font-size:22px;line-height:1.3",
    h2: "margin:0 0 8px;font-size:17px",
    blockquote: "margin:0 0 16px;padding-left:12px;border-left:3px solid #e6e3dc",
    a: `color:${accent}`,
  };
  const transformTags = Object.fromEntries(
    Object.entries(styles).map(([tag, style]) => [tag, sanitize.simpleTransform(tag, { style })]),
  );
  const allowedAttributes = {
    ...Object.fromEntries(Object.keys(styles).map((tag) => [tag, ["style"]])),
    a: ["href", "style"],
  };
  return sanitize(html, { ...ALLOWED, transformTags, allowedAttributes, parseStyleAttributes: false });
}

export const plainText: (html: string) => string = compile({
  wordwrap: false,
  selectors: [
    ...["h1", "h2", "h3"].map((selector) => ({ selector, options: { uppercase: false, leadingLineBreaks: 2 } })),
    { selector: "a", options: { hideLinkHrefIfSameAsText: true, linkBrackets: ["(", ")"] } },
    { selector: "ul", options: { itemPrefix: "- " } },
  ],
});
