// What one organization can do to a server. Each case checks the answers that it gets itself.
import { equal, match } from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { CalendarConnection } from "@/lib/schemas/calendars";
import { MINUTE } from "@/lib/time/days";
import { toIso } from "@/lib/time/iso";
import type { Caller } from "../caller";
import { until } from "../command";
import type { StoredWorkload } from "../store";
import { aroundTheClock, NOW } from "../workloads";
import type { Outside } from "./outside";

export interface Neighbour {
  api: Caller;
  stored: StoredWorkload;
  outside: Outside;
}

export interface Case {
  name: string;
  /** The other organization's webhook is timed too. */
  holdsJobs?: true;
  /** Not timed. Gives what is. */
  prepare: (neighbour: Neighbour) => Promise<() => Promise<unknown>>;
}

const MAIL_WAIT_MS = 10_000;

const stamp = (instant: number) => toIso(instant).replace(/[-:]|\.\d+/g, "");

function feedOf(events: string[]): string {
  const lines = events.map((more, index) => `BEGIN:VEVENT|UID:${index}|DURATION:PT20M|${more}|END:VEVENT`);
  return ["BEGIN:VCALENDAR", ...lines, "END:VCALENDAR"].join("|").replaceAll("|", "\r\n");
}

// After the days that are asked for, so that no case makes the next one's work smaller.
const FIRST_EVENT = NOW + 140 * 1440 * MINUTE;
const repeating = (rule: string) => feedOf([`DTSTART:${stamp(FIRST_EVENT)}|RRULE:${rule}`]);
const plain = () =>
  feedOf(Array.from({ length: 10_000 }, (_, index) => `DTSTART:${stamp(FIRST_EVENT + index * 30 * MINUTE)}`));

/** Connects a feed that has `first`, and gives the way to sync it once it has become `then`. */
async function connect({ api, stored, outside }: Neighbour, first: string, then: string | null) {
  const path = `/${randomUUID()}.ics`;
  outside.feeds.set(path, first);
  const connection = { resourceId: stored.resourceIds[outside.feeds.size], provider: "ICS", url: outside.url + path };
  const { id } = await api.data("POST /calendar-connections", connection);
  async function sync(headers?: Record<string, string>) {
    const { data, error } = await api.send<CalendarConnection>(`POST /calendar-connections/${id}/sync`, {}, headers);
    return error?.code ?? data?.error ?? "synced";
  }
  // Or it would be due, and the sweep could read the new feed first.
  await sync({ "Idempotency-Key": randomUUID() });
  outside.feeds.set(path, then);
  return sync;
}

function syncing(name: string, first: () => string, then: () => string): Case {
  return {
    name,
    async prepare(neighbour) {
      const sync = await connect(neighbour, first(), then());
      return async () => equal(await sync(), "synced");
    },
  };
}

function asking(name: string, query: Record<string, string>, status: number): Case {
  return {
    name,
    async prepare({ api, stored: { locationId, serviceId: serviceIds } }) {
      const { dateFrom, dateTo } = aroundTheClock();
      const search = new URLSearchParams({ locationId, serviceIds, dateFrom, dateTo, ...query });
      return async () => equal(await api.statusOf(`/api/v1/availability?${search}`), status);
    },
  };
}

const empty = () => feedOf([]);

export const CASES: Case[] = [
  syncing("syncs 10,000 events, unchanged", plain, plain),
  syncing("syncs 10,000 new events", empty, plain),
  syncing("syncs an event that repeats 19,000 times", empty, () => repeating("FREQ=SECONDLY;COUNT=19000")),
  {
    name: "syncs three feeds whose rule never ends",
    async prepare(neighbour: Neighbour) {
      const endless = repeating("FREQ=SECONDLY;COUNT=5;BYMONTH=2;BYMONTHDAY=30");
      const syncs = await Promise.all([1, 2, 3].map(() => connect(neighbour, empty(), endless)));
      return () => Promise.all(syncs.map(async (sync) => match(await sync(), /takes over/)));
    },
  },
  {
    name: "sends 15 keyed syncs of a hanging feed",
    async prepare(neighbour: Neighbour) {
      const sync = await connect(neighbour, empty(), null);
      const keyed = async () => match(await sync({ "Idempotency-Key": randomUUID() }), /not be reached/);
      return () => Promise.all(Array.from({ length: 15 }, keyed));
    },
  },
  asking("asks for 120 days of 200 staff, with their ids", { include: "resources" }, 400),
  asking("asks for 8 days of them, just within the limit", { include: "resources", dateTo: "2027-03-22" }, 200),
  asking("asks for the 120 days without their ids", {}, 200),
  {
    name: "has four guests ask for a code while mail hangs",
    holdsJobs: true,
    async prepare({ api, outside }: Neighbour) {
      const { id } = await api.data("POST /portals", { name: "Codes", slug: "codes", verifiesGuests: true });
      const ask = (guest: number) =>
        api.data(`POST /public-portals/${id}/codes`, { email: `guest-${guest}@example.com`, holdToken: randomUUID() });
      return async () => {
        await Promise.all([1, 2, 3, 4].map(ask));
        await until("a code to be on its way", async () => outside.mailsWaiting() > 0);
        await sleep(MAIL_WAIT_MS);
      };
    },
  },
];
