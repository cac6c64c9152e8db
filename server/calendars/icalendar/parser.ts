import { createHash } from "node:crypto";
import { LIMITS } from "@/lib/limits";
import { decodeUnicode } from "@/lib/unicode";
import { fairQueue } from "@/server/platform/fair-queue";
import { inBatches, type Parser } from "@/server/platform/parsing/parser";
import { runParser } from "@/server/platform/parsing/run-parser";
import { type Busy, CalendarFailure, type Changes, type Reading } from "../providers/provider";
import { filesInMultistatus } from "./multistatus";
import { busyIn } from "./read";

type Format = "feed" | "multistatus";

const BUDGET = { seconds: LIMITS.calendars.readingSeconds, megabytes: 384 };
const PARSED_AT_ONCE = 2;
const EVENTS_IN_BATCH = 1000;

/** Of all that decides the busy time but the window. Some servers stamp each event with the time of the download. */
function digestOf(files: string[], { timeZone, addresses }: Reading): string {
  const hash = createHash("sha256").update(JSON.stringify([timeZone, addresses]));
  for (const file of files) hash.update(file.replace(/^DTSTAMP[:;].*/gm, ""));
  return hash.digest("hex");
}

/** Gives nothing where the calendar is as it was at the cursor. */
export const calendarParser: Parser<{ format: Format; reading: Reading }, { cursor: string; busy: Busy[] }> = {
  name: "calendar",
  budget: BUDGET,
  Refusal: CalendarFailure,
  overBudget: (spent) =>
    new CalendarFailure(
      `The calendar takes over ${spent === "time" ? `${BUDGET.seconds} seconds` : `${BUDGET.megabytes} MB`} to work out.`,
    ),
  *read(file, { format, reading }) {
    const text = decodeUnicode(new Uint8Array(file).buffer);
    const files = format === "feed" ? [text] : filesInMultistatus(text);
    const cursor = digestOf(files, reading);
    if (cursor === reading.cursor) return;
    yield { cursor, busy: [] };
    for (const busy of inBatches(busyIn(files, reading), EVENTS_IN_BATCH)) yield { cursor, busy };
  },
};

const inTurn = fairQueue("calendars", PARSED_AT_ONCE);

export function parseCalendar(format: Format, file: ArrayBuffer, reading: Reading): Promise<Changes> {
  return inTurn(reading.organizationId, async () => {
    const changes: Changes = { isWhole: false, busy: [], staleKeys: [], cursor: reading.cursor };
    for await (const { cursor, busy } of runParser(calendarParser, [new Uint8Array(file)], { format, reading })) {
      Object.assign(changes, { isWhole: true, cursor }).busy.push(...busy);
    }
    return changes;
  });
}
