import { paletteOf } from "@/lib/colors";
import type { Language } from "@/lib/i18n/languages";

/** What stands around every email's body. */
export interface Frame {
  sender: string;
  language?: Language;
  color?: string | null;
  logo?: { url: string; height: number };
  /** A quiet link below it all. */
  footer?: Action;
}

export interface Action {
  label: string;
  url: string;
}

export interface Details {
  note?: string;
  facts: [label: string, value: string][];
}

/** An email of our own, as plain text. The layout escapes all of it. */
export interface EmailContent extends Frame, Partial<Details> {
  heading: string;
  paragraphs: string[];
  action?: Action;
}

const ENTITIES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
  "\n": "<br>",
};

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"'\n]/g, (character) => ENTITIES[character] ?? character);
}

const paletteFor = ({ color }: Frame) => paletteOf(color ?? "#17594a", "light");
const paragraphHtml = (text: string) => `<p style="margin:0 0 16px">${escapeHtml(text)}</p>`;
const joined = (parts: (string | undefined)[]) => parts.filter(Boolean).join("\n\n");

/** The frame's colour, in a shade that can be read as text. */
export function accentOf(frame: Frame): string {
  return paletteFor(frame).accent;
}

export function detailsText({ note, facts }: Details): string {
  return joined([note, facts.map(([label, value]) => `${label}: ${value}`).join("\n")]);
}

export function actionText({ label, url }: Action): string {
  return `${label}:\n${url}`;
}

export function framedText({ sender, footer }: Frame, body: string): string {
  return joined([body, sender, footer && actionText(footer)]);
}

export function detailsHtml({ note, facts }: Details): string {
  const cell = "padding:10px 0;border-top:1px solid #e6e3dc;vertical-align:top";
  const rows = facts.map(
    ([label, value]) =>
      `<tr><td style="${cell};width:96px;color:#66645e">${escapeHtml(label)}</td><td style="${cell};overflow-wrap:anywhere">${escapeHtml(value)}</td></tr>`,
  );
  return `${note ? paragraphHtml(note) : ""}<table role="presentation" width="100%" style="border-collapse:collapse;margin-bottom:20px;font-size:15px">${rows.join("\n")}</table>`;
}

export function actionHtml({ label, url }: Action, frame: Frame): string {
  return `<a href="${escapeHtml(url)}" style="display:inline-block;margin-bottom:16px;padding:11px 18px;border-radius:8px;background:${accentOf(frame)};color:#ffffff;font-weight:600;text-decoration:none">${escapeHtml(label)}</a>`;
}

/** Tables and inline styles, since mail programs support little else. */
export function framedHtml(frame: Frame, title: string, body: string): string {
  const { sender, language = "en", logo, footer } = frame;
  return `<!doctype html>
<html lang="${language}">
<head><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>${escapeHtml(title)}</title></head>
<body style="margin:0;padding:24px 12px;background:#f7f6f2;color:#1c1c1a;font:15px/1.5 Inter,-apple-system,'Segoe UI',Arial,sans-serif">
<table role="presentation" align="center" width="100%" style="max-width:520px;background:#ffffff;border:1px solid #e6e3dc;border-radius:10px">
<tr><td style="padding:28px 24px 12px">
${logo ? `<img src="${escapeHtml(logo.url)}" alt="" height="${logo.height}" style="display:block;margin-bottom:12px;max-width:100%">` : ""}
<p style="margin:0 0 16px;font-weight:600;color:${accentOf(frame)}">${escapeHtml(sender)}</p>
${body}
</td></tr>
</table>
${footer ? `<p style="margin:16px 0 0;text-align:center;font-size:13px"><a href="${escapeHtml(footer.url)}" style="color:#66645e">${escapeHtml(footer.label)}</a></p>` : ""}
</body>
</html>`;
}

export function emailText(content: EmailContent): string {
  const { heading, paragraphs, facts = [], action } = content;
  return framedText(content, joined([heading, ...paragraphs, detailsText({ facts }), action && actionText(action)]));
}

export function emailHtml(content: EmailContent): string {
  const { heading, paragraphs, facts = [], action } = content;
  const parts = [
    `<h1 style="margin:0 0 12px;font-size:22px;line-height:1.3">${escapeHtml(heading)}</h1>`,
    ...paragraphs.map(paragraphHtml),
    facts.length > 0 ? detailsHtml({ facts }) : "",
    action ? actionHtml(action, content) : "",
  ];
  return framedHtml(content, heading, parts.join("\n"));
}
