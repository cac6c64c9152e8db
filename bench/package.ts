// `npm run check-package`: installs Tidsrum as its users would, from a packed file and from a git address.
import assert from "node:assert/strict";
import { mkdir, writeFile } from "node:fs/promises";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { startChild } from "@/e2e/support/child";
import { temporaryFolder } from "@/e2e/support/temporary-folder";
import type { Availability } from "@/lib/schemas/availability";
import { addDays } from "@/lib/time/days";
import { runMain } from "@/scripts/bootstrap/run-main.mjs";
import { runStep } from "@/scripts/bootstrap/run-step.mjs";
import { forgetSettings } from "@/scripts/launcher/forget-settings";
import { PROJECT_ROOT } from "@/scripts/project-root.mjs";
import { type Defer, withCleanups } from "@/scripts/system/cleanups";
import { freePort } from "@/scripts/system/free-port";
import manifest from "@/package.json";
import { Caller } from "./caller";

async function fetchText(url: URL | string): Promise<string> {
  const response = await fetch(url);
  assert.equal(response.status, 200, `${url} answered ${response.status}`);
  return response.text();
}

/** The first free time of the first service that has one. Gives the booking's reference and page. */
async function book(api: Caller): Promise<{ reference: string; manageUrl: string }> {
  const dateFrom = addDays(new Date().toISOString().slice(0, 10), 7);
  for (const { id, locationIds } of await api.data<{ id: string; locationIds: string[] }[]>("GET /services")) {
    const [locationId = ""] = locationIds;
    const query = new URLSearchParams({ locationId, serviceIds: id, dateFrom, dateTo: addDays(dateFrom, 20) });
    const [slot] = (await api.send<Availability>(`GET /availability?${query}`)).data?.slots ?? [];
    const customer = { firstName: "Pat", email: "pat@example.com" };
    if (slot) return api.data("POST /bookings", { locationId, serviceIds: [id], startsAt: slot.startsAt, customer });
  }
  throw new Error("The demo has no free time.");
}

async function tryDemo(source: string, folder: string, defer: Defer, signal: AbortSignal): Promise<void> {
  await mkdir(folder);
  await writeFile(path.join(folder, "package.json"), "{}");
  await runStep(`Installing ${source}`, "npm", ["install", "--no-audit", "--no-fund", source], { cwd: folder, signal });

  const env = { ...forgetSettings({ ...process.env }), PORT: String(await freePort()) };
  const demo = startChild("npx", ["tidsrum", "demo"], { cwd: folder, env, detached: true });
  defer(async () => {
    // The whole group, as a terminal does.
    if (demo.process.pid && demo.process.exitCode === null) process.kill(-demo.process.pid, "SIGINT");
    await demo.ended;
  });
  const printed = await demo.waitForOutput(/Press Ctrl-C/);
  const lastPrinted = (label: string) => [...printed.matchAll(new RegExp(`${label} +(\\S+)`, "g"))].at(-1)?.[1] ?? "";
  const portal = new URL(lastPrinted("Book a time"));

  const files = (await fetchText(portal)).match(/\/_next\/static\/[\w./~-]+/g) ?? [];
  assert.ok(files.length > 0, "The portal names no scripts.");
  for (const file of [...new Set(files), "/embed.js", "/sign-in", "/api/docs/swagger-ui-bundle.js"]) {
    await fetchText(new URL(file, portal));
  }
  const api = new Caller(portal.origin, lastPrinted("API key"));
  const { reference, manageUrl } = await book(api);
  assert.ok((await fetchText(manageUrl)).includes(reference), "The booking's page lacks its reference.");
  console.log(`The demo served its portal, and took booking ${reference}.\n`);
}

await runMain(async (signal) => {
  const { stop } = await withCleanups(async (defer) => {
    const folder = await temporaryFolder(defer);
    await runStep("Packing", "npm", ["pack", "--pack-destination", folder], { signal });
    await tryDemo(path.join(folder, `tidsrum-${manifest.version}.tgz`), path.join(folder, "packed"), defer, signal);
    await tryDemo(`git+${pathToFileURL(path.resolve(PROJECT_ROOT))}`, path.join(folder, "cloned"), defer, signal);
    return {};
  });
  await stop();
});
