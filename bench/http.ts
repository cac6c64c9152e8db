import { addDays } from "@/lib/time/days";
import { Client } from "./client";
import { weighPortal, type PageWeight, type PortalPage } from "./page-weight";
import { expectedStarts, verify } from "./result";
import { launchServer, type BenchServer } from "./server";
import { rangeOf, snapshotOf } from "./snapshot";
import { timeslottrTask } from "./timeslottr";
import { timeSpaced, timeTogether, type Timing } from "./timing";
import { STORED_NAMES, workload, type StoredName } from "./workloads";

export const DAYS_ASKED = [1, 30, 120] as const;

export interface HttpFigures {
  postgresVersion: string;
  /** Up to the last byte. `parsed` adds the client's decoding, and `timeslottr` is in memory; both are on team. */
  listing: Record<StoredName | "parsed" | "timeslottr", Timing>;
  /** For one listing of each of `DAYS_ASKED`. */
  statements: Record<StoredName, number[]>;
  portalPages: Record<PortalPage, PageWeight>;
  booking: Record<"alone" | "backToBack", Timing>;
}

/** Long enough for the jobs that follow a booking to finish before the next one. */
const PAUSE_MS = 100;

async function verifyListing(client: Client): Promise<void> {
  const { workload } = client;
  const expected = expectedStarts(snapshotOf(workload), rangeOf(workload));
  verify(`The server, on ${workload.name},`, await client.freeStarts(), expected);
}

async function statementsByDays(server: BenchServer, client: Client): Promise<number[]> {
  const statementsFor = async (days: number) => {
    const before = await server.statementsSent();
    await client.listStarts(addDays(client.workload.dateFrom, days - 1));
    return (await server.statementsSent()) - before;
  };
  const counts: number[] = [];
  // The lowest of several, since a periodic job may send statements of its own meanwhile.
  for (const days of DAYS_ASKED) {
    let lowest = Infinity;
    for (let attempt = 0; attempt < 5; attempt++) lowest = Math.min(lowest, await statementsFor(days));
    counts.push(lowest);
  }
  return counts;
}

/** Adds each booking to the client's workload, so that the reference can judge the next listing. */
async function timeBookings(client: Client): Promise<HttpFigures["booking"]> {
  const starts = await client.freeStarts();
  const book = async () => {
    const start = starts.pop()?.start ?? NaN;
    const { endsAt, resourceIds } = await client.book(start, `customer-${starts.length}@example.com`);
    const member = client.workload.staff.find(({ id }) => id === client.staffId(resourceIds[0] ?? ""));
    member?.bookings.push({ start, end: Date.parse(endsAt) });
  };
  await timeSpaced(book, { runs: 100, pauseMs: 0 });
  return {
    alone: await timeSpaced(book, { runs: 50, pauseMs: PAUSE_MS }),
    backToBack: await timeSpaced(book, { runs: 100, pauseMs: 0 }),
  };
}

/** Times whole requests to the production server. Throws if an answer differs from the reference. */
export async function measureHttp(): Promise<HttpFigures> {
  const server = await launchServer();
  try {
    const clientOf = (name: StoredName) => new Client(server.url, workload(name), server.stored[name]);
    const clients = { solo: clientOf("solo"), team: clientOf("team"), large: clientOf("large") };
    const statements = {} as HttpFigures["statements"];
    for (const name of STORED_NAMES) {
      await verifyListing(clients[name]);
      statements[name] = await statementsByDays(server, clients[name]);
    }

    const listing = await timeTogether(
      {
        large: () => clients.large.downloadAvailability(),
        solo: () => clients.solo.downloadAvailability(),
        parsed: () => clients.team.availability(),
        team: () => clients.team.downloadAvailability(),
        timeslottr: timeslottrTask(clients.team.workload),
      },
      { warmUpMs: 3000, rounds: 21, turnMs: 250 },
    );

    const booking = await timeBookings(clients.team);
    // Would fail if anything remembered the earlier answers.
    await verifyListing(clients.team);
    return {
      postgresVersion: server.postgresVersion,
      listing,
      statements,
      booking,
      portalPages: await weighPortal(server.url),
    };
  } finally {
    await server.stop();
  }
}
