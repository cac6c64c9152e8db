// `npm run soak`: real processes under load, killed in turn.
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { withClient } from "@/scripts/database/with-client";
import { runMain } from "@/scripts/bootstrap/run-main.mjs";
import { CommandError } from "@/scripts/command-error.mjs";
import { buildIfStale } from "@/scripts/launcher/build";
import { withCleanups } from "@/scripts/system/cleanups";
import { Caller } from "../caller";
import { residentMegabytes, until, untilHealthy } from "../command";
import { machine, table, targetTable } from "../report";
import { atMost, isMet, type Target } from "../targets";
import { median } from "../timing";
import { anyOf, openBusiness } from "./business";
import { brokenPromises, brokenRules, type Findings, jobsLeft } from "./checks";
import { Crowd } from "./crowd";
import { install, type Installation } from "./installation";

const REQUESTS = 10_000;
/** After those, without faults, so that a leak has time to show. */
const CALM_REQUESTS = 5000;
const OUTAGE_MS = 5000;
const CHECK_EVERY_MS = 2000;
const TIME_LIMIT_MS = 30 * 60_000;

interface Outages {
  slowestRefusalMs: number;
  otherAnswers: number;
  slowestRecoveryMs: number;
}

async function crashDatabase(site: Installation, callers: Caller[], outages: Outages): Promise<void> {
  await site.crashDatabase(async () => {
    const paths = ["/api/v1/services", "/api/health", "/sign-in", "/book/harbour"];
    for (const end = performance.now() + OUTAGE_MS; performance.now() < end; await sleep(100)) {
      const path = anyOf(paths);
      for (const caller of callers) {
        const began = performance.now();
        if ((await caller.statusOf(path)) !== 503) outages.otherAnswers++;
        outages.slowestRefusalMs = Math.max(outages.slowestRefusalMs, performance.now() - began);
      }
    }
  });
  const back = performance.now();
  await Promise.all(site.servers.map(({ child, url = "" }) => untilHealthy(child, url)));
  outages.slowestRecoveryMs = Math.max(outages.slowestRecoveryMs, performance.now() - back);
}

async function causeFaults(site: Installation, callers: Caller[], crowd: Crowd): Promise<Outages> {
  const outages = { slowestRefusalMs: 0, otherAnswers: 0, slowestRecoveryMs: 0 };
  const round = (signal: "SIGKILL" | "SIGTERM") => [
    ...[...site.servers, site.worker].map((service) => ({
      name: `${signal} to ${service.name}`,
      cause: () => service.restart(signal),
    })),
    { name: "SIGKILL to PostgreSQL", cause: () => crashDatabase(site, callers, outages) },
  ];
  const faults = [...round("SIGTERM"), ...round("SIGKILL")];
  for (const [index, { name, cause }] of faults.entries()) {
    await until(
      "the next requests",
      async () => crowd.answered >= ((index + 1) * REQUESTS) / faults.length,
      TIME_LIMIT_MS / 1000,
    );
    console.log(`After ${crowd.answered} requests: ${name}`);
    await cause();
  }
  return outages;
}

/** Each process's size in the second quarter of a long, calm stretch, when it is warm, and in the last. */
async function watchMemory(site: Installation, crowd: Crowd): Promise<{ name: string; warm: number; last: number }[]> {
  const watched = [...site.servers, site.worker].map((service) => ({ service, sizes: [] as number[] }));
  for (const end = crowd.answered + CALM_REQUESTS; crowd.answered < end; await sleep(1000)) {
    for (const { service, sizes } of watched) sizes.push(residentMegabytes(service.child));
  }
  return watched.map(({ service: { name }, sizes }) => {
    const quarter = (index: number) =>
      median(sizes.slice((index * sizes.length) / 4, ((index + 1) * sizes.length) / 4));
    return { name, warm: quarter(1), last: quarter(3) };
  });
}

/** All along, since a cancellation could hide a double booking from a check at the end. */
async function watchRules({ databaseUrl }: Installation, isDone: () => boolean): Promise<Findings> {
  const worst: Findings = {};
  const note = (found: Findings) =>
    Object.entries(found).forEach(([rule, count]) => (worst[rule] = Math.max(worst[rule] ?? 0, count)));
  for (; !isDone(); await sleep(CHECK_EVERY_MS)) await withClient(databaseUrl, brokenRules).then(note, () => undefined);
  note(await withClient(databaseUrl, brokenRules));
  return worst;
}

async function soak(site: Installation): Promise<Target[]> {
  const callers = site.servers.map(({ url = "" }) => new Caller(url, site.apiKey));
  const crowd = new Crowd(callers, await openBusiness(callers[0] as Caller));
  let [isOver, isQuiet] = [false, false];
  const script = async () => ({
    outages: await causeFaults(site, callers, crowd),
    memory: await watchMemory(site, crowd),
  });
  const [{ outages, memory }, rules] = await Promise.all([
    script().finally(() => (isOver = true)),
    watchRules(site, () => isQuiet),
    crowd.run(() => isOver).finally(() => (isQuiet = true)),
  ]);
  await until("the jobs to finish", async () => (await withClient(site.databaseUrl, jobsLeft)) === 0);
  const promises = await withClient(site.databaseUrl, (client) =>
    brokenPromises(client, crowd.acknowledged, site.mail),
  );

  const arrived = [...site.mail.values()].flat();
  console.log(`\n${table(["Request", "Count"], [...crowd.outcomes].sort())}\n`);
  console.log(
    `${crowd.answered} requests, and ${crowd.retries} retries. Of ${arrived.length} mails, ${arrived.length - new Set(arrived).size} came twice.`,
  );
  for (const surprise of new Set(crowd.surprises)) console.log(surprise);
  const log = [...site.servers, site.worker].map((service) => service.output()).join("");
  const secrets = ["@example.com", site.apiKey, new URL(site.databaseUrl).password];
  return [
    ...Object.entries({ ...rules, ...promises }).map(([what, count]) => atMost(0, what, count)),
    atMost(0, "Answers of 500, or otherwise wrong", crowd.surprises.length),
    atMost(0, "Addresses or secrets in the logs", secrets.filter((secret) => log.includes(secret)).length),
    atMost(0, "Without the database, answers other than 503", outages.otherAnswers),
    atMost(2000, "Without the database, the slowest answer, ms", outages.slowestRefusalMs),
    atMost(10_000, "From its return until healthy, ms", outages.slowestRecoveryMs),
    ...memory.flatMap(({ name, warm, last }) => [
      atMost(500, `Memory of ${name} at the end, MB`, last),
      atMost(1.1, `Memory of ${name}, end / warm`, last / warm),
    ]),
  ];
}

await runMain(async (signal) => {
  await buildIfStale(signal);
  console.log(`${machine()}.`);
  const ended = AbortSignal.any([signal, AbortSignal.timeout(TIME_LIMIT_MS)]);
  const { stop, targets } = await withCleanups(async (defer) => ({
    targets: await Promise.race([
      soak(await install(defer)),
      once(ended, "abort").then(() => Promise.reject(ended.reason)),
    ]),
  }));
  await stop();
  console.log(`\n${targetTable(targets)}`);
  if (!targets.every(isMet)) throw new CommandError("A check failed.");
});
