import type { IncomingMessage, ServerResponse } from "node:http";
import { text } from "node:stream/consumers";
import { escapeHtml } from "@/server/platform/email-layout";

const STYLE = `
  body { font: 15px/1.5 system-ui, sans-serif; margin: 0; background: #f4f4f5; color: #18181b }
  header { background: #fde047; padding: 10px 16px; text-align: center; font-weight: 600 }
  main { max-width: 28rem; margin: 0 auto; padding: 16px }
  button, select, article { display: block; box-sizing: border-box; width: 100%; margin: 8px 0; padding: 12px; font: inherit;
    text-align: left; color: inherit; background: white; border: 1px solid #71717a; border-radius: 8px }
  button { cursor: pointer }
  small { display: block; color: #52525b }
  pre { font: inherit; white-space: pre-wrap; overflow-wrap: anywhere }`;

export function sendPage(response: ServerResponse, title: string, body: string): void {
  response.writeHead(200, { "Content-Type": "text/html; charset=utf-8", "Cache-Control": "no-store" });
  response.end(`<!doctype html><html lang="en"><meta name="viewport" content="width=device-width">
    <title>${title}</title><style>${STYLE}</style>
    <header>A test stand-in on this machine. Nothing here is real.</header><main><h1>${title}</h1>${body}</main></html>`);
}

export function sendJson(response: ServerResponse, status: number, body: object): void {
  response.writeHead(status, { "Content-Type": "application/json" }).end(JSON.stringify(body));
}

export async function readForm(request: IncomingMessage): Promise<URLSearchParams> {
  return new URLSearchParams(await text(request));
}

const options = (choices: Record<string, string>) =>
  Object.entries(choices).map(([value, label]) => `<option value="${value}">${label}</option>`);

/** A form that posts `person` and `fault`, or neither when cancelled. */
export function choosePerson(
  people: Record<string, { name: string; about: string }>,
  faults: Record<string, string>,
): string {
  const buttons = Object.entries(people).map(
    ([key, { name, about }]) =>
      `<button name="person" value="${key}">${escapeHtml(name)} <small>${about}</small></button>`,
  );
  const select = `<label>Go wrong on purpose<select name="fault">${options({ "": "No", ...faults }).join("")}</select></label>`;
  return `<form method="post"><p>Who are you?</p>${buttons.join("")}<button>Cancel</button>${Object.keys(faults).length > 0 ? select : ""}</form>`;
}
