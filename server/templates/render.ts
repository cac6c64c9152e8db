import { randomBytes } from "node:crypto";
import { LIMITS } from "@/lib/limits";
import type { Preview, Template } from "@/lib/schemas/message-templates";
import {
  accentOf,
  type Action,
  actionHtml,
  actionText,
  type Details,
  detailsHtml,
  detailsText,
  type Frame,
  framedHtml,
  framedText,
} from "@/server/platform/email-layout";
import { plainText, styledHtml } from "./html";
import { fill } from "./syntax";

/** What a template is filled with. */
export interface Values {
  /** By their dotted names. */
  variables: Record<string, string>;
  resourceNames: string[];
  details: Details;
  action?: Action;
}

function nested(variables: Record<string, string>, resourceNames: string[]): object {
  const root: Record<string, unknown> = { resources: resourceNames.map((name) => ({ name })) };
  for (const [path, value] of Object.entries(variables)) {
    const [group = "", name] = path.split(".");
    root[group] = name ? { ...(root[group] as object), [name]: value } : value;
  }
  return root;
}

export function renderText(source: string, { variables, resourceNames, details, action }: Values): string {
  const blocks = { details: detailsText(details), button: action?.url ?? "" };
  return fill(source, nested({ ...variables, ...blocks }, resourceNames), "text").trim();
}

/** For a header or a title. */
export function renderLine(source: string, values: Values): string {
  return renderText(source, values)
    .replace(/[\s\p{Cc}]+/gu, " ")
    .slice(0, LIMITS.template.subject)
    .toWellFormed();
}

/** Our own markup goes in after the merchant's is cleaned. Until then, marks that nobody can guess stand in for it. */
export function renderEmail({ subject, body }: Template, values: Values, frame: Frame): Preview {
  const { variables, resourceNames, details, action } = values;
  const [BREAK = "", DETAILS = "", BUTTON = ""] = ["n", "d", "b"].map((name) => name + randomBytes(8).toString("hex"));
  const marked = Object.fromEntries(
    Object.entries(variables).map(([name, value]) => [name, value.replace(/\r?\n/g, BREAK)]),
  );
  const filled = fill(
    body,
    nested({ ...marked, details: DETAILS, button: action ? BUTTON : "" }, resourceNames),
    "html",
  );
  const html = styledHtml(filled.replaceAll(BREAK, "<br>"), accentOf(frame)).replace(/<p [^>]*>\s*<\/p>/g, "");
  const blocks = {
    [DETAILS]: { html: detailsHtml(details), text: detailsText(details) },
    [BUTTON]: { html: action ? actionHtml(action, frame) : "", text: action ? actionText(action) : "" },
  };
  const mark = `(${DETAILS}|${BUTTON})`;
  // Never inside a tag, where the markup would end an attribute.
  const inHtml = new RegExp(`<p [^>]*>\\s*${mark}\\s*</p>|<[^>]*>|${mark}`, "g");
  const line = renderLine(subject, values);
  return {
    subject: line,
    html: framedHtml(
      frame,
      line,
      html.replace(inHtml, (found, alone?: string, within?: string) => blocks[alone ?? within ?? ""]?.html ?? found),
    ),
    text: framedText(
      frame,
      plainText(html).replace(new RegExp(mark, "g"), (found) => blocks[found]?.text ?? ""),
    ),
  };
}
