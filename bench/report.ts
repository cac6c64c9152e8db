import { cpus } from "node:os";
import type { EngineFigures } from "./engine";
import { DAYS_ASKED, type HttpFigures } from "./http";
import type { RuleAgeFigures } from "./rule-age";
import { isMet, type Target } from "./targets";
import { ratio, type Timing } from "./timing";
import { STORED_NAMES, WORKLOAD_NAMES } from "./workloads";

/** The median in milliseconds, with the quartiles. */
function formatTiming({ medianMs, lowerQuartileMs, upperQuartileMs }: Timing): string {
  const digits = medianMs < 10 ? 2 : Number(medianMs < 100);
  return `${medianMs.toFixed(digits)} (${lowerQuartileMs.toFixed(digits)}–${upperQuartileMs.toFixed(digits)})`;
}

/** In Markdown, so that it can be pasted into the docs. */
export function table(head: string[], rows: (string | number)[][]): string {
  const widths = head.map((title, column) => Math.max(title.length, ...rows.map((row) => String(row[column]).length)));
  return [head, widths.map((width) => "-".repeat(width)), ...rows]
    .map((row) => `| ${widths.map((width, column) => String(row[column]).padEnd(width)).join(" | ")} |`)
    .join("\n");
}

export function machine(): string {
  return `Node ${process.versions.node}, ${cpus().length} × ${cpus()[0]?.model ?? "unknown processor"}`;
}

export function engineTable(figures: EngineFigures): string {
  return table(
    ["Workload", "Staff", "Bookings", "Free starts", "Engine, ms", "timeslottr, ms", "Ratio"],
    WORKLOAD_NAMES.map((name) => {
      const { staff, bookings, freeStarts, engine, timeslottr } = figures[name];
      const times = [formatTiming(engine), formatTiming(timeslottr), ratio(timeslottr, engine).toFixed(1)];
      return [name, staff, bookings, freeStarts, ...times];
    }),
  );
}

export function ruleAgeTable({ recent, old }: RuleAgeFigures): string {
  return table(
    ["Team with recurring blocks", "Engine, ms"],
    [
      ["New", formatTiming(recent)],
      ["56 years old", formatTiming(old)],
    ],
  );
}

export function listingTable({ listing, statements }: HttpFigures): string {
  return table(
    ["GET /availability", "Time, ms", `SQL statements for ${DAYS_ASKED.join(", ")} days`],
    [
      ...STORED_NAMES.map((name) => [name, formatTiming(listing[name]), statements[name].join(", ")]),
      ["team, unzipped and parsed by fetch", formatTiming(listing.parsed), ""],
      ["timeslottr on team, in memory", formatTiming(listing.timeslottr), ""],
    ],
  );
}

export function bookingTable({ booking }: HttpFigures): string {
  return table(
    ["POST /bookings on team", "Time, ms"],
    [
      ["On an idle server", formatTiming(booking.alone)],
      ["Back to back, while the last one's jobs run", formatTiming(booking.backToBack)],
    ],
  );
}

export function targetTable(targets: Target[]): string {
  return table(
    ["What", "Measured", "Target", "Met"],
    targets.map((each) => [
      each.what,
      each.measured.toFixed(2),
      `${each.bound} ${each.limit}`,
      isMet(each) ? "yes" : "NO",
    ]),
  );
}

export function portalTable({ portalPages }: HttpFigures): string {
  return table(
    ["A portal that opens on", "Scripts", "Gzipped JavaScript, KB"],
    Object.entries(portalPages).map(([page, { scripts, kilobytes }]) => [page, scripts, kilobytes.toFixed(1)]),
  );
}
