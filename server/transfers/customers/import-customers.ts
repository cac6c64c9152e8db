import { CUSTOMER_COLUMNS, targetsOf } from "@/lib/transfers";
import { scopeOfFile } from "../files";
import { importTable, type TableImport } from "../import-table";
import type { ImportRecord } from "../jobs";
import { excerpt } from "../tables/table";
import { dateTargets, guessMapping, requireName, settingOf } from "./mapping";
import { customerRowReader, type Details } from "./read-row";
import { storeCustomers } from "./store-rows";

export async function importCustomers(run: ImportRecord, signal?: AbortSignal): Promise<void> {
  const scope = scopeOfFile(run.file);
  const setting = await settingOf(scope);
  const kind: TableImport<Details> = {
    headings: { type: "CUSTOMERS", fields: setting.fields },
    guessMapping: (headings) => guessMapping(setting, headings),
    checkMapping: requireName,
    targets: targetsOf(CUSTOMER_COLUMNS, setting.fields),
    dateTargets: dateTargets(setting),
    rowReader: (layout, conventions) => customerRowReader(setting, layout, conventions),
    async store(tx, rows, warn) {
      const matches = await storeCustomers(tx, scope, run, rows);
      for (const [index, row] of rows.entries()) {
        for (const field of matches[index]?.overruled ?? []) {
          const message = "The customer has another already, which is kept.";
          warn(row, { column: CUSTOMER_COLUMNS[field], value: excerpt(row[field] ?? ""), message });
        }
      }
      return matches.map(({ outcome }) => outcome);
    },
  };
  await importTable(run, kind, signal);
}
