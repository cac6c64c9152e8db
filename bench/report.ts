import { cpus } from "node:os";
import type { EngineFigures } from "./engine";
import type { RuleAgeFigures } from "./rule-age";
import type { Timing } from "./timing";
import { WORKLOAD_NAMES } from "./workloads";

export interface Target {
  what: string;
  ratio: number;
  bound: "at least" | "at most";
  limit: number;
}

export function ratio(a: Timing, b: Timing): number {
  return a.medianMs / b.medianMs;
}

export function isMet({ ratio, bound, limit }: Target): boolean {
  return bound === "at least" ? ratio >= limit : ratio <= limit;
}

export function engineTargets({ team, full, large }: EngineFigures, { old, recent }: RuleAgeFigures): Target[] {
  return [
    { what: "timeslottr / engine, team", ratio: ratio(team.timeslottr, team.engine), bound: "at least", limit: 25 },
    { what: "timeslottr / engine, full", ratio: ratio(full.timeslottr, full.engine), bound: "at least", limit: 25 },
    { what: "engine, large / team", ratio: ratio(large.engine, team.engine), bound: "at most", limit: 12 },
    // The two should be equal; the tenth is for noise.
    { what: "engine, old rules / new rules", ratio: ratio(old, recent), bound: "at most", limit: 1.1 },
  ];
}

/** The median in milliseconds, with the quartiles. */
export function formatTiming({ medianMs, lowerQuartileMs, upperQuartileMs }: Timing): string {
  const digits = medianMs < 10 ? 2 : 0;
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

export function targetTable(targets: Target[]): string {
  return table(
    ["Ratio of medians", "Measured", "Target", "Met"],
    targets.map((each) => [
      each.what,
      each.ratio.toFixed(2),
      `${each.bound} ${each.limit}`,
      isMet(each) ? "yes" : "NO",
    ]),
  );
}
