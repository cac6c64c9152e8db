import * as z from "zod";
import { LIMITS } from "../limits";
import { ENCODINGS, FILE_LIST_NAMES, type Encoding } from "../transfers";
import { checkDateOrder } from "./availability";
import { bookingFilters } from "./bookings";
import { customerFilters } from "./customers";
import { country, id, line, wholeNumber } from "./fields";
import { listInput } from "./lists";
import { instantOut, recordOut } from "./outputs";

const importType = z.enum(["CUSTOMERS", "BOOKINGS", "ORGANIZATION"]);
const encoding = z.enum(Object.keys(ENCODINGS) as Encoding[]);

const dateOrder = z.enum(["DAY_FIRST", "MONTH_FIRST"]);
export type DateOrder = z.output<typeof dateOrder>;

const target = z
  .string()
  .regex(/^(?:answers\.)?\w{1,40}$/, "Must be a field such as email, answers.KEY for a custom field, or ignore.");

/** Each is worked out from the file, or from the organization, unless it is given. */
const importOptions = z.strictObject({
  mapping: z
    .array(target)
    .max(LIMITS.importFile.columns)
    .optional()
    .describe("For each column in turn: a field, `answers.KEY` or `ignore`."),
  dateOrder: dateOrder.optional().describe("How to read 01/02/1990."),
  encoding: encoding.optional().describe("Of a text file without a byte-order mark."),
  headerRow: wholeNumber(0, LIMITS.importHeaderRow).optional().describe("The row of the headings; 0 for none."),
  country: country.optional().describe("Of phone numbers without a country code."),
  overbook: z.boolean().optional().describe("Imports the bookings that clash too, as overbooked."),
});
export type ImportOptions = z.output<typeof importOptions>;

const dryRun = z.boolean().default(false).describe("Counts and reports, but changes nothing.");

export const createImportInput = importOptions.extend({
  type: importType.default("CUSTOMERS"),
  dryRun,
  name: line(LIMITS.nameLength).optional().describe("The file's name."),
});
export type CreateImportInput = z.output<typeof createImportInput>;

export const rerunImportInput = importOptions.extend({ id, dryRun });
export type RerunImportInput = z.output<typeof rerunImportInput>;

const failure = z.object({
  code: z.enum([
    "UNREADABLE_FILE",
    "UNKNOWN_ENCODING",
    "INVALID_MAPPING",
    "AMBIGUOUS_DATES",
    "TOO_LARGE",
    "INTERNAL_ERROR",
  ]),
  message: z.string(),
});
export type TransferFailure = z.infer<typeof failure>;

const transferOut = recordOut.extend({
  status: z.enum(["QUEUED", "RUNNING", "COMPLETED", "FAILED"]),
  fileName: z.string(),
  progress: z.object({ done: z.number(), total: z.number().nullable().describe("Null until the rows are counted.") }),
  error: failure.nullable().describe("Why it `FAILED`."),
  expiresAt: instantOut.describe("When it is deleted, with its file."),
});
export type Transfer = z.infer<typeof transferOut>;

const layout = z.object({
  format: z.enum(["CSV", "XLSX"]),
  encoding: encoding.nullable(),
  delimiter: z.string().nullable(),
  sheet: z.string().nullable(),
  headerRow: z.number(),
  dateOrder: dateOrder.nullable().describe("Null where no date depends on it."),
  columns: z.array(z.object({ heading: z.string(), field: z.string(), samples: z.array(z.string()) })),
  columnsLeftOut: z
    .array(z.string())
    .optional()
    .describe("The headings of those that have values but are not imported."),
  targets: z.array(z.object({ value: z.string(), label: z.string() })).describe("What a column can be mapped to."),
});
export type ImportLayout = z.infer<typeof layout>;

const problem = z.object({
  list: z.string().optional().describe("In an organization's file, the list that the record is in."),
  externalId: z.string().optional(),
  row: z.number().describe("As a spreadsheet numbers it, or the record's place in its list, from 1."),
  column: z.string().nullable().describe("The heading, or the record's field."),
  value: z.string().nullable(),
  message: z.string(),
  isClash: z.boolean().optional().describe("The booking's time is taken. `overbook` imports it all the same."),
});
export type RowProblem = z.infer<typeof problem>;

const warning = problem.pick({ column: true, message: true }).extend({
  count: z.number().describe("How many times it was met."),
  examples: z.array(problem.pick({ row: true, value: true })).describe("The first row of each value, up to 20."),
});
export type ImportWarning = z.infer<typeof warning>;

const counts = z.object({ created: z.number(), updated: z.number(), unchanged: z.number(), failed: z.number() });
export type ImportCounts = z.infer<typeof counts>;

export const importOutput = transferOut
  .extend({
    type: importType,
    dryRun: z.boolean(),
    overbook: z.boolean(),
    layout: layout.nullable().describe("How a table was read."),
    counts,
    lists: z.record(z.string(), counts).describe("The counts of each list in an organization's file."),
    problems: z.array(problem).describe(`Why rows were left out; the first ${LIMITS.importProblems}.`),
    warnings: z
      .array(warning)
      .describe("Values that were left out of rows that were not, and rows that hold no record."),
  })
  .meta({ id: "Import" });
export type Import = z.infer<typeof importOutput>;

const exportOptions = z.strictObject({
  format: z.enum(["CSV", "XLSX"]).default("CSV"),
  delimiter: z
    .enum(["COMMA", "SEMICOLON"])
    .optional()
    .describe("Of a CSV file. Unless given, the one that Excel expects in the organization's country."),
});
export type ExportOptions = z.output<typeof exportOptions>;

export const exportCustomersInput = exportOptions.extend(customerFilters.shape);
export const exportBookingsInput = exportOptions.extend(bookingFilters.shape).superRefine(checkDateOrder);

export const exportOrganizationInput = z.strictObject({ format: z.enum(["JSON"]).default("JSON") });

export const exportOutput = transferOut
  .extend({ type: importType, format: z.enum(["CSV", "XLSX", "JSON"]) })
  .meta({ id: "Export" });
export type Export = z.infer<typeof exportOutput>;

/** "CUSTOMER_TYPES" for "customerTypes". */
export const LIST_OF_TYPE = new Map(FILE_LIST_NAMES.map((list) => [list.replace(/[A-Z]/g, "_$&").toUpperCase(), list]));

export const listExternalIdsInput = listInput("createdAt", "updatedAt").extend({
  type: z.enum([...LIST_OF_TYPE.keys()]),
  externalId: z.array(line(LIMITS.externalIdLength)).max(LIMITS.pageSize.max).optional(),
});
export type ListExternalIdsInput = z.output<typeof listExternalIdsInput>;

export const externalIdOutput = recordOut.extend({ externalId: z.string() }).meta({ id: "ExternalId" });
export type ExternalId = z.infer<typeof externalIdOutput>;
