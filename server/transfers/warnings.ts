import type { ImportWarning } from "@/lib/schemas/transfers";
import type { Verdict } from "./outcome";

const MOST = { causes: 200, examples: 20 };

/** Those with the same cause are counted together, so that one odd column does not crowd out the rest. */
export function withWarnings(earlier: ImportWarning[], verdicts: Verdict[]): ImportWarning[] {
  const keyOf = ({ column, message }: Pick<ImportWarning, "column" | "message">) => `${column}\n${message}`;
  const byCause = new Map(earlier.map((warning) => [keyOf(warning), warning]));
  for (const { row, outcome, warnings = [] } of verdicts) {
    // A row that is left out has its problem instead.
    for (const { column, value, message } of Array.isArray(outcome) ? [] : warnings) {
      const warning = byCause.get(keyOf({ column, message })) ?? { column, message, count: 0, examples: [] };
      warning.count++;
      // Every different value is worth more than one value many times.
      const isNew = !warning.examples.some((one) => one.value === value);
      if (isNew && warning.examples.length < MOST.examples) warning.examples.push({ row, value });
      if (byCause.size < MOST.causes) byCause.set(keyOf(warning), warning);
    }
  }
  return [...byCause.values()];
}
