import { gzipSync } from "node:zlib";
import { portalPath } from "@/lib/paths";

/** With one member of staff there is nobody to choose, so that portal opens on the calendar. */
const PAGES = { "a list to choose from": "team", "the calendar": "solo" } as const;
export type PortalPage = keyof typeof PAGES;

export interface PageWeight {
  scripts: number;
  /** Of 1,000 bytes. */
  kilobytes: number;
}

async function text(url: URL): Promise<string> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url.pathname} answered ${response.status}.`);
  return response.text();
}

/** Every script that the page names, in a tag or in its data, but for the one that only old browsers fetch. */
async function weigh(url: URL): Promise<PageWeight> {
  const html = (await text(url)).replace(/<script[^>]* noModule[^>]*>/gi, "");
  const paths = new Set(html.match(/\/_next\/static\/[\w/.~-]+\.js/g));
  if (paths.size === 0) throw new Error(`${url.pathname} names no script.`);
  let bytes = 0;
  for (const path of paths) bytes += gzipSync(await text(new URL(path, url))).length;
  return { scripts: paths.size, kilobytes: bytes / 1000 };
}

export async function weighPortal(serverUrl: string): Promise<Record<PortalPage, PageWeight>> {
  const weights = {} as Record<PortalPage, PageWeight>;
  for (const page of Object.keys(PAGES) as PortalPage[]) {
    weights[page] = await weigh(new URL(portalPath(`bench-${PAGES[page]}`, "book"), serverUrl));
  }
  return weights;
}
