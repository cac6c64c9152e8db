import { withCleanups } from "@/scripts/system/cleanups";
import { Client } from "./client";
import { formatTiming, table } from "./report";
import { expectedStarts, verify } from "./result";
import { launchServer } from "./server";
import { rangeOf, snapshotOf } from "./snapshot";
import type { StoredWorkload } from "./store";
import { atMost, type Target } from "./targets";
import { ratio, type Task, timeTogether } from "./timing";
import { workload } from "./workloads";

/** The same 500 advisors and bookings: in one office and named by the service, and spread over a bank. */
export async function benchRouting(): Promise<Target[]> {
  console.log("Storing 500 advisors twice…");
  const { timings, stop } = await withCleanups(async (defer) => {
    const server = await launchServer("routing");
    defer(server.stop);
    const large = workload("large");
    const expected = expectedStarts(snapshotOf(large), rangeOf(large));
    async function taskFor(name: string, stored: StoredWorkload | undefined): Promise<Task> {
      if (!stored) throw new Error(`The ${name} workload was not stored.`);
      const client = new Client(server.url, large, stored);
      const starts = await client.freeStarts();
      verify(
        `The ${name} month`,
        starts.map(({ start, resourceIds }) => ({ start, resourceIds: resourceIds.toSorted() })),
        expected,
      );
      return () => client.downloadAvailability();
    }
    const tasks = {
      unrouted: await taskFor("unrouted", server.stored.large),
      routed: await taskFor("routed", server.routed),
    };
    return { timings: await timeTogether(tasks, { warmUpMs: 4000, rounds: 15 }) };
  });
  await stop();
  const rows = Object.entries(timings).map(([name, timing]) => [name, formatTiming(timing)]);
  console.log(`\n${table(["A month of 500 advisors", "Time, ms"], rows)}\n`);
  return [atMost(2, "routed / unrouted", ratio(timings.routed, timings.unrouted))];
}
