import type { Appointment } from "@/lib/schemas/appointments";
import type { Customer } from "@/lib/schemas/customers";
import { addDays } from "@/lib/time/days";
import { fullName } from "@/lib/words";
import { withCleanups } from "@/scripts/system/cleanups";
import { BOOKINGS_A_WEEK, RARE_NAME, THIS_WEEK } from "./history";
import { formatTiming, table } from "./report";
import { type BenchServer, launchServer } from "./server";
import { atMost, type Target } from "./targets";
import { ratio, type Task, timeTogether } from "./timing";

const SIZES = { small: 50_000, large: 500_000 };

interface Answer {
  data: unknown[];
  meta?: { total: number };
}

interface Question {
  path: (locationId: string) => string;
  isRight: (answer: Answer, bookings: number) => boolean;
}

const surnames = ({ data }: Answer) => (data as Customer[]).map(({ lastName }) => lastName);

const QUESTIONS: Record<string, Question> = {
  "the week calendar": {
    path: (locationId) =>
      `/appointments?locationId=${locationId}&dateFrom=${THIS_WEEK}&dateTo=${addDays(THIS_WEEK, 6)}`,
    isRight: ({ data }) => (data as Appointment[]).flatMap(({ bookings }) => bookings).length === BOOKINGS_A_WEEK,
  },
  "the first page of all bookings": {
    path: () => "/bookings",
    isRight: ({ data, meta }, bookings) => data.length === 20 && meta?.total === bookings,
  },
  "the first page of coming bookings": {
    path: () => `/bookings?dateFrom=${THIS_WEEK}`,
    isRight: ({ data, meta }) => data.length === 20 && meta?.total === 4 * BOOKINGS_A_WEEK,
  },
  "a search for a common surname": {
    path: () => "/customers?search=sorensen",
    isRight: (answer) => surnames(answer).length === 20 && surnames(answer).every((name) => name === "Sørensen"),
  },
  "a search for a common full name": {
    path: () => "/customers?search=anne%20sorensen",
    isRight: ({ data }) => fullName(data[0] as Customer) === "Anne Sørensen",
  },
  "a search for a misspelt, rare surname": {
    path: () => "/customers?search=qvistorff",
    isRight: (answer) => surnames(answer)[0] === RARE_NAME,
  },
};

async function taskFor(
  { url, history }: BenchServer,
  bookings: number,
  name: string,
  { path, isRight }: Question,
): Promise<Task> {
  const ask = () =>
    fetch(`${url}/api/v1${path(history?.locationId ?? "")}`, {
      headers: { Authorization: `Bearer ${history?.apiKey}` },
    });
  const answer = (await (await ask()).json()) as Answer;
  if (!answer.data || !isRight(answer, bookings))
    throw new Error(`With ${bookings} bookings, ${name} is wrong: ${JSON.stringify(answer).slice(0, 300)}`);
  return async () => (await ask()).arrayBuffer();
}

/** Asks the same of two installations, one with ten times the other's bookings and customers. */
export async function benchScale(): Promise<Target[]> {
  console.log(`Storing ${SIZES.small} and ${SIZES.large} bookings, each in a server of its own…`);
  const { rows, stop } = await withCleanups(async (defer) => {
    const small = await launchServer(SIZES.small);
    defer(small.stop);
    const large = await launchServer(SIZES.large);
    defer(large.stop);
    const rows = [];
    for (const [name, question] of Object.entries(QUESTIONS)) {
      const tasks = {
        small: await taskFor(small, SIZES.small, name, question),
        large: await taskFor(large, SIZES.large, name, question),
      };
      rows.push({ name, ...(await timeTogether(tasks, { warmUpMs: 2000, rounds: 15, turnMs: 150 })) });
    }
    return { rows };
  });
  await stop();
  const cells = rows.map(({ name, small, large }) => [name, formatTiming(small), formatTiming(large)]);
  console.log(`\n${table(["Request", "50,000 bookings, ms", "500,000 bookings, ms"], cells)}\n`);
  return rows.map(({ name, small, large }) => atMost(2, `ten times the data, ${name}`, ratio(large, small)));
}
