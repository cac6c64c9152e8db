// Many clients at once, against what `npm start` runs: one process that also does the jobs.
import { everyDay } from "@/lib/schemas/hours";
import { MINUTE, WEEKDAYS } from "@/lib/time/days";
import { withClient } from "@/scripts/database/with-client";
import { Caller } from "./caller";
import { Client } from "./client";
import { until } from "./command";
import { table } from "./report";
import { expectedStarts, verify } from "./result";
import { type BenchServer, launchServer } from "./server";
import { rangeOf, snapshotOf } from "./snapshot";
import { jobsLeft } from "./soak/checks";
import { atMost, type Target } from "./targets";
import { median } from "./timing";
import { workload } from "./workloads";

const CLIENTS = 16;
const ROUNDS = 5;
/** V8 takes some thousands of requests to optimize a long path. */
const WARM_UP_ROUNDS = 5;
const TURN_MS = 4000;
const RUSH = { clients: 500, seats: 20 };
const SLOT_MINUTES = 30;

type Request = (client: number) => Promise<number>;

const guest = (name: string) => ({ firstName: "Guest", email: `${name}@example.com` });

const untilIdle = ({ databaseUrl }: BenchServer) =>
  withClient(databaseUrl, (client) => until("the jobs to finish", async () => (await jobsLeft(client)) === 0));

/** Answers a second; and the same counted until the jobs that they left are done. */
async function rateOf(server: BenchServer, request: Request): Promise<{ answered: number; finished: number }> {
  const began = performance.now();
  let count = 0;
  async function keepAsking(_: unknown, client: number): Promise<void> {
    for (; performance.now() - began < TURN_MS; count++) {
      const status = await request(client);
      if (status >= 300) throw new Error(`A request answered ${status}.`);
    }
  }
  const perSecond = () => (count * 1000) / (performance.now() - began);
  await Promise.all(Array.from({ length: CLIENTS }, keepAsking));
  const answered = perSecond();
  await untilIdle(server);
  return { answered, finished: perSecond() };
}

/** Each client books its own member of staff, for a new customer every time. */
async function bookings(
  api: Caller,
  locationId: string,
): Promise<{ request: Request; made(): number; serviceId: string }> {
  const hours = everyDay(WEEKDAYS, "00:00", "24:00");
  const resourceIds: string[] = [];
  while (resourceIds.length < CLIENTS) {
    const staff = { name: `Busy ${resourceIds.length}`, kind: "STAFF", locationIds: [locationId], hours };
    resourceIds.push((await api.data("POST /resources", staff)).id);
  }
  const service = { name: "Short", durationMinutes: SLOT_MINUTES, locationIds: [locationId], resourceIds };
  const { id: serviceId } = await api.data("POST /services", service);
  const counts = resourceIds.map(() => 0);
  const first = Date.parse("2027-05-01T00:00Z");
  return {
    serviceId,
    made: () => counts.reduce((sum, count) => sum + count),
    async request(client) {
      const number = (counts[client] = (counts[client] ?? 0) + 1);
      const startsAt = new Date(first + number * SLOT_MINUTES * MINUTE);
      const visit = { locationId, serviceIds: [serviceId], resourceIds: [resourceIds[client]], startsAt };
      return (await api.send("POST /bookings", { ...visit, customer: guest(`guest-${client}-${number}`) })).status;
    },
  };
}

async function storedBookings(api: Caller, serviceId: string): Promise<number> {
  return (await api.send(`GET /bookings?serviceId=${serviceId}&limit=1`)).meta?.total ?? NaN;
}

async function rush(api: Caller, locationId: string): Promise<Target[]> {
  const [locationIds, hours] = [[locationId], everyDay(WEEKDAYS, "08:00", "20:00")];
  const { id: teacher } = await api.data("POST /resources", { name: "Teacher", kind: "STAFF", locationIds, hours });
  const service = { name: "Class", durationMinutes: 60, capacity: RUSH.seats, locationIds, resourceIds: [teacher] };
  const { id } = await api.data("POST /services", service);
  const visit = { locationId, serviceIds: [id], startsAt: "2027-05-03T10:00:00Z" };

  const began = performance.now();
  const replies = await Promise.all(
    Array.from({ length: RUSH.clients }, (_, client) =>
      api.send("POST /bookings", { ...visit, customer: guest(`rush-${client}`) }),
    ),
  );
  const seconds = (performance.now() - began) / 1000;
  const [seated, full] = [201, 409].map((status) => replies.filter((reply) => reply.status === status).length) as [
    number,
    number,
  ];
  const stored = await storedBookings(api, id);
  console.log(
    `${RUSH.clients} at once for ${RUSH.seats} seats: ${seated} booked and ${full} told that it is full, in ${seconds.toFixed(1)} s.\n`,
  );
  return [
    atMost(
      0,
      "A rush for a class, seats sold too many or too few",
      Math.abs(seated - RUSH.seats) + Math.abs(stored - seated),
    ),
    atMost(0, "A rush for a class, clients without a verdict", RUSH.clients - seated - full),
  ];
}

export async function benchLoad(): Promise<Target[]> {
  const server = await launchServer("load");
  try {
    const { solo } = server.stored;
    const [api, client] = [new Caller(server.url, solo.apiKey), new Client(server.url, workload("solo"), solo)];
    verify(
      "The server",
      await client.freeStarts(),
      expectedStarts(snapshotOf(client.workload), rangeOf(client.workload)),
    );
    const booking = await bookings(api, solo.locationId);
    const requests = {
      empty: () => api.statusOf("/api/live"),
      month: () => api.statusOf(`/api/v1${client.availabilityPath()}`),
      booking: booking.request,
    };

    const rounds = [];
    while (rounds.length < WARM_UP_ROUNDS + ROUNDS) {
      const [empty, month] = [await rateOf(server, requests.empty), await rateOf(server, requests.month)];
      const { answered, finished } = await rateOf(server, requests.booking);
      rounds.push({ empty: empty.answered, month: month.answered, booking: answered, withJobs: finished });
    }
    if ((await storedBookings(api, booking.serviceId)) !== booking.made())
      throw new Error("Not every booking was stored.");

    const counted = rounds.slice(WARM_UP_ROUNDS);
    const rate = (name: keyof (typeof counted)[number]) => median(counted.map((round) => round[name]));
    const rows = [
      ["An empty route", rate("empty")],
      ["One staff member's month", rate("month")],
      ["Bookings", rate("booking")],
      ["Bookings, until their jobs are done too", rate("withJobs")],
    ] as const;
    console.log(
      `${table(
        [`${CLIENTS} clients`, "A second"],
        rows.map(([name, value]) => [name, value.toFixed(0)]),
      )}\n`,
    );
    return [
      atMost(15, "Rate of an empty route / of bookings", rate("empty") / rate("booking")),
      atMost(5, "Rate of an empty route / of one staff member's month", rate("empty") / rate("month")),
      ...(await rush(api, solo.locationId)),
    ];
  } finally {
    await server.stop();
  }
}
