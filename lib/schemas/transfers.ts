import * as z from "zod";
import { LIMITS } from "../limits";
import { ENCODINGS, type Encoding } from "../transfers";
import { checkDateOrder } from "./availability";
import { bookingFilters } from "./bookings";
import { customerFilters } from "./customers";
import { country, id, line, wholeNumber } from "./fields";
import { instantOut, recordOut } from "./outputs";

const importType = z.enum(["CUSTOMERS"]);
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
    .describe("For each column in turn: a customer's field, `name`, `answers.KEY` or `ignore`."),
  dateOrder: dateOrder.optional().describe("How to read 01/02/1990."),
  encoding: encoding.optional().describe("Of a CSV file without a byte-order mark."),
  headerRow: wholeNumber(0, LIMITS.importHeaderRow).optional().describe("The row of the headings; 0 for none."),
  country: country.optional().describe("Of phone numbers without a country code."),
});
export type ImportOptions = z.output<typeof importOptions>;

const dryRun = z.boolean().default(false).describe("Counts and reports, but changes no customer.");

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
});
export type ImportLayout = z.infer<typeof layout>;

const problem = z.object({
  row: z.number().describe("As a spreadsheet numbers it."),
  column: z.string().nullable(),
  value: z.string().nullable(),
  message: z.string(),
});
export type RowProblem = z.infer<typeof problem>;

export const importOutput = transferOut
  .extend({
    type: importType,
    dryRun: z.boolean(),
    layout: layout.nullable().describe("How the file was read."),
    counts: z.object({ created: z.number(), updated: z.number(), unchanged: z.number(), failed: z.number() }),
    problems: z.array(problem).describe(`Why rows were left out; the first ${LIMITS.importProblems}.`),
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

export const exportOutput = transferOut
  .extend({ type: z.enum(["CUSTOMERS", "BOOKINGS"]), format: z.enum(["CSV", "XLSX"]) })
  .meta({ id: "Export" });
export type Export = z.infer<typeof exportOutput>;
