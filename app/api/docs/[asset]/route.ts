import { readFile } from "node:fs/promises";
import path from "node:path";

// Copied into the build, so that the reference needs no CDN.
const ASSETS: Record<string, string> = { "swagger-ui.css": "text/css", "swagger-ui-bundle.js": "text/javascript" };

export const dynamic = "force-static";
export const dynamicParams = false;

export function generateStaticParams(): { asset: string }[] {
  return Object.keys(ASSETS).map((asset) => ({ asset }));
}

export async function GET(_request: Request, { params }: { params: Promise<{ asset: string }> }): Promise<Response> {
  const { asset } = await params;
  const content = await readFile(path.join(process.cwd(), "node_modules/swagger-ui-dist", asset), "utf8");
  return new Response(content, { headers: { "Content-Type": `${ASSETS[asset]}; charset=utf-8` } });
}
