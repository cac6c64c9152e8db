import type { Language } from "@/lib/i18n/languages";

/** An email's content as plain text. The layout escapes all of it. */
export interface EmailContent {
  sender: string;
  language?: Language;
  heading: string;
  paragraphs: string[];
  facts?: [label: string, value: string][];
  action?: { label: string; url: string };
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

export function emailText({ sender, heading, paragraphs, facts = [], action }: EmailContent): string {
  const lines = facts.map(([label, value]) => `${label}: ${value}`).join("\n");
  return [heading, ...paragraphs, lines, action && `${action.label}:\n${action.url}`, sender]
    .filter(Boolean)
    .join("\n\n");
}

/** Tables and inline styles, since mail programs support little else. */
export function emailHtml({ sender, language = "en", heading, paragraphs, facts = [], action }: EmailContent): string {
  const cell = "padding:10px 0;border-top:1px solid #e6e3dc;vertical-align:top";
  const rows = facts.map(
    ([label, value]) =>
      `<tr><td style="${cell};width:96px;color:#66645e">${escapeHtml(label)}</td><td style="${cell}">${escapeHtml(value)}</td></tr>`,
  );
  return `<!doctype html>
<html lang="${language}">
<head><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>${escapeHtml(heading)}</title></head>
<body style="margin:0;padding:24px 12px;background:#f7f6f2;color:#1c1c1a;font:15px/1.5 Inter,-apple-system,'Segoe UI',Arial,sans-serif">
<table role="presentation" align="center" width="100%" style="max-width:520px;background:#ffffff;border:1px solid #e6e3dc;border-radius:10px">
<tr><td style="padding:28px 24px">
<p style="margin:0 0 16px;font-weight:600;color:#17594a">${escapeHtml(sender)}</p>
<h1 style="margin:0 0 12px;font-size:22px;line-height:1.3">${escapeHtml(heading)}</h1>
${paragraphs.map((paragraph) => `<p style="margin:0 0 16px">${escapeHtml(paragraph)}</p>`).join("\n")}
<table role="presentation" width="100%" style="border-collapse:collapse;margin-bottom:20px;font-size:15px">${rows.join("\n")}</table>
${action ? `<a href="${escapeHtml(action.url)}" style="display:inline-block;padding:11px 18px;border-radius:8px;background:#17594a;color:#ffffff;font-weight:600;text-decoration:none">${escapeHtml(action.label)}</a>` : ""}
</td></tr>
</table>
</body>
</html>`;
}
