import { deepStrictEqual } from "node:assert";
import { once } from "node:events";
import { startChild } from "@/e2e/support/child";
import { LIMITS } from "@/lib/limits";
import { MEGABYTE } from "@/lib/uploads";
import { forgetSettings } from "@/scripts/launcher/forget-settings";
import { freePort } from "@/scripts/system/free-port";
import { provisionOrganization } from "@/server/organizations/provision-organization";
import { reloadConfig } from "@/server/platform/config";
import { closeDatabase } from "@/server/platform/database";
import type { Question, Started } from "./memory-server";
import { table } from "./report";
import { storeWorkload } from "./store";
import { atMost, type Target } from "./targets";
import { checkBookingsCsv, checkCustomersCsv, checkSameRows, checkStored } from "./transfer-checks";
import { TransferClient } from "./transfer-client";
import { CUSTOMER_FIELDS, customersCsv, customersXlsx } from "./transfer-files";
import { workload, type Workload } from "./workloads";

const ROWS = 100_000;
const WARM_UP_ROWS = 20;
const MAX_EXTRA_MEGABYTES = 200;

interface Step {
  what: string;
  seconds: number;
  megabytes: number;
}

/** The large workload, with more staff until it has enough bookings. */
function busyWorkload(): Workload {
  const large = workload("large");
  let wanted = ROWS;
  const staff = [...large.staff, ...large.staff].map((member, index) => {
    const bookings = member.bookings.slice(0, wanted);
    wanted -= bookings.length;
    return { ...member, id: `Staff ${index}`, bookings };
  });
  return { ...large, staff: staff.filter(({ bookings }) => bookings.length > 0) };
}

async function openOrganization(url: string, slug: string): Promise<TransferClient> {
  const { apiKey } = await provisionOrganization({ name: slug, slug, ownerEmail: `${slug}@example.com` });
  const client = new TransferClient(url, apiKey);
  await client.call("PATCH", "/organization", JSON.stringify({ country: "DK", customerFields: CUSTOMER_FIELDS }));
  return client;
}

async function measure(url: string, ask: (question: Question) => Promise<number>): Promise<Step[]> {
  const busy = busyWorkload();
  const desk = new TransferClient(url, (await storeWorkload(busy)).apiKey);
  const small = await openOrganization(url, "small");
  const [first, second] = [await openOrganization(url, "first"), await openOrganization(url, "second")];
  const [csv, xlsx] = [customersCsv(ROWS), customersXlsx(ROWS)];
  await small.import(customersCsv(WARM_UP_ROWS));
  await small.export("customer", "CSV");
  deepStrictEqual(await small.announce(LIMITS.importFile.megabytes * MEGABYTE + 1), 413);

  const resting = await ask("resting");
  const steps: Step[] = [];
  async function step<Result>(what: string, work: () => Promise<Result>): Promise<Result> {
    await ask("peak");
    const start = performance.now();
    const result = await work();
    const seconds = (performance.now() - start) / 1000;
    steps.push({ what, seconds, megabytes: ((await ask("peak")) - resting) / MEGABYTE });
    return result;
  }

  const all = { created: ROWS, updated: 0, unchanged: 0, failed: 0 };
  deepStrictEqual((await step("Dry run, CSV", () => first.import(csv, true))).counts, all);
  await checkStored("first", 0);
  deepStrictEqual((await step("Import, CSV", () => first.import(csv))).counts, all);
  await checkStored("first", ROWS);
  deepStrictEqual((await step("Import, xlsx", () => second.import(xlsx))).counts, all);
  await checkStored("second", ROWS);

  const customers = await step("Export customers, CSV", () => first.export("customer", "CSV"));
  checkCustomersCsv(customers, ROWS);
  const book = await step("Export customers, xlsx", () => first.export("customer", "XLSX"));
  await checkSameRows(book, customers);
  const again = await step("Import of that export", () => first.import(book));
  deepStrictEqual(again.counts, { ...all, created: 0, unchanged: ROWS });

  const bookings = await step("Export bookings, CSV", () => desk.export("booking", "CSV"));
  checkBookingsCsv(bookings, busy);
  await checkSameRows(await step("Export bookings, xlsx", () => desk.export("booking", "XLSX")), bookings);
  return steps;
}

/** Prints its figures, and gives its target. */
export async function benchTransfers(): Promise<Target[]> {
  console.log("Importing and exporting…");
  const server = startChild(process.execPath, ["--expose-gc", "--import=tsx", "bench/memory-server.ts"], {
    env: { ...forgetSettings({ ...process.env }), PORT: String(await freePort()) },
    stdio: ["ignore", "pipe", "pipe", "ipc"],
  });
  const nextMessage = async <Message>() => (await server.whileRunning(once(server.process, "message")))[0] as Message;
  try {
    const { url, settings } = await nextMessage<Started>();
    Object.assign(forgetSettings(process.env), settings);
    reloadConfig();
    const steps = await measure(url, (question) => {
      server.process.send(question);
      return nextMessage();
    });
    const rows = steps.map(({ what, seconds, megabytes }) => [what, seconds.toFixed(1), megabytes.toFixed(0)]);
    console.log(`${table(["100,000 rows", "Time, s", "Extra memory, MB"], rows)}\n`);
    const most = Math.max(...steps.map(({ megabytes }) => megabytes));
    return [atMost(MAX_EXTRA_MEGABYTES, "Import or export of 100,000 rows, extra MB", most)];
  } finally {
    await closeDatabase();
    await server.stop();
  }
}
