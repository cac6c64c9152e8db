// One organization does its worst, while another asks for a month of times again and again.
import { equal } from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { type Defer, withCleanups } from "@/scripts/system/cleanups";
import { Caller } from "../caller";
import { Client } from "../client";
import { table } from "../report";
import { launchServer } from "../server";
import { atMost, type Target } from "../targets";
import { median } from "../timing";
import { workload } from "../workloads";
import { CASES } from "./cases";
import { startOutside } from "./outside";

const SLOWEST_TO_IDLE = 10;
const WARM_UP_MS = 3000;
const IDLE_MS = 4000;
const PAUSE_MS = 10;

/** The time of each run of `task`, from now until `other` has ended. */
async function timesDuring(other: Promise<unknown>, task: () => Promise<unknown>): Promise<number[]> {
  const times: number[] = [];
  const ended = other.then(() => true);
  // It is awaited below, but may fail before that.
  ended.catch(() => undefined);
  do {
    const began = performance.now();
    await task();
    times.push(performance.now() - began);
  } while (!(await Promise.race([ended, sleep(PAUSE_MS, false)])));
  return times;
}

async function measure(defer: Defer): Promise<{ targets: Target[] }> {
  const outside = await startOutside(defer);
  const { url, stored, neighbour, stop } = await launchServer("isolation", outside.settings);
  defer(stop);
  if (!neighbour) throw new Error("The server has stored no second organization.");

  const own = new Caller(url, stored.solo.apiKey);
  const month = new Client(url, workload("solo"), stored.solo).availabilityPath();
  await own.data("POST /webhooks", { url: `${outside.url}/hook`, events: ["customer.created"] });
  const listing = async () => equal(await own.statusOf(`/api/v1${month}`), 200);
  const webhook = () => Promise.all([outside.nextDelivery(), own.data("POST /customers", { firstName: "Pat" })]);
  await timesDuring(sleep(WARM_UP_MS), () => listing().then(webhook));

  const [rows, targets] = [[] as (string | number)[][], [] as Target[]];
  for (const { name, holdsJobs, prepare } of CASES) {
    const run = await prepare({ api: new Caller(url, neighbour.apiKey), stored: neighbour, outside });
    const tasks = Object.entries(holdsJobs ? { listing, webhook } : { listing });
    const timeAll = (other: Promise<unknown>) => Promise.all(tasks.map(([, task]) => timesDuring(other, task)));
    const idle = await timeAll(sleep(IDLE_MS));
    for (const [index, times] of (await timeAll(run())).entries()) {
      const [what, usual, slowest] = [tasks[index]?.[0] ?? "", median(idle[index] ?? []), Math.max(...times)];
      rows.push([
        name,
        what,
        times.length,
        usual.toFixed(1),
        Math.max(...(idle[index] ?? [])).toFixed(1),
        slowest.toFixed(1),
      ]);
      targets.push(atMost(SLOWEST_TO_IDLE, `Slowest / idle ${what}, while another ${name}`, slowest / usual));
    }
  }
  console.log(
    `${table(["One organization", "Another's", "Times", "Idle median, ms", "Idle slowest, ms", "Slowest, ms"], rows)}\n`,
  );
  return { targets };
}

export async function benchIsolation(): Promise<Target[]> {
  const { targets, stop } = await withCleanups(measure);
  await stop();
  return targets;
}
