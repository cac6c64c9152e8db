import { CUSTOMER_COLUMNS, targetsOf } from "@/lib/transfers";
import { scopeOfFile } from "../files";
import { importTable, type TableImport } from "../import-table";
import type { ImportRecord } from "../jobs";
import { headingReader } from "./headings";
import { dateTargets, guessMapping, requireName, settingOf } from "./mapping";
import { customerRowReader, type Details } from "./read-row";
import { storeCustomers } from "./store-rows";

export async function importCustomers(run: ImportRecord, signal?: AbortSignal): Promise<void> {
  const scope = scopeOfFile(run.file);
  const setting = await settingOf(scope);
  const kind: TableImport<Details> = {
    meaningOf: headingReader(setting.fields),
    guessMapping: (headings) => guessMapping(setting, headings),
    checkMapping: requireName,
    targets: targetsOf(CUSTOMER_COLUMNS, setting.fields),
    dateTargets: dateTargets(setting),
    rowReader: (layout, conventions) => customerRowReader(setting, layout, conventions),
    store: async (tx, rows) => (await storeCustomers(tx, scope, run, rows)).map(({ outcome }) => outcome),
  };
  await importTable(run, kind, signal);
}
