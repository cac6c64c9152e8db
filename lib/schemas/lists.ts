import * as z from "zod";
import { readAnswerFilter } from "@/lib/answer-filter";
import { normalizeEmail } from "../email";
import { LIMITS } from "../limits";
import { instant, line, wholeNumber } from "./fields";

const paging = z.strictObject({
  page: wholeNumber(1, LIMITS.page).optional(),
  limit: wholeNumber(1, LIMITS.pageSize.max).default(LIMITS.pageSize.usual),
  cursor: line(1000).optional().describe("A `meta.nextCursor`, in place of `page`."),
  order: z.enum(["asc", "desc"]).default("asc"),
  updatedSince: instant.optional(),
});

export type ListInput<Sort extends string> = z.output<typeof paging> & { sort: Sort };

type SortField<Sort extends string> = z.ZodDefault<z.ZodEnum<{ [Name in Sort]: Name }>>;

/** The parameters of every list. The first sort is the default. */
export function listInput<const Sort extends string>(
  ...sorts: [Sort, ...Sort[]]
): z.ZodObject<typeof paging.shape & { sort: SortField<Sort> }, z.core.$strict> {
  return paging.extend({ sort: z.enum(sorts).default(sorts[0] as never) as SortField<Sort> });
}

export const search = line(LIMITS.nameLength)
  .overwrite((typed) => typed.replace(/\S*@\S+/g, normalizeEmail))
  .optional();

export const pageMeta = z
  .object({
    total: z.number(),
    page: z.number().nullable().describe("Null when paging by cursor."),
    limit: z.number(),
    totalPages: z.number(),
    nextCursor: z.string().nullable(),
  })
  .meta({ id: "PageMeta" });

export interface Page<Item> {
  items: Item[];
  meta: z.infer<typeof pageMeta>;
}

export function pageOf<Item extends z.ZodType>(
  item: Item,
): z.ZodObject<{ items: z.ZodArray<Item>; meta: typeof pageMeta }> {
  return z.object({ items: z.array(item), meta: pageMeta });
}

export const answerFilter = line(1000)
  .refine(
    (text) => (readAnswerFilter(text)?.length ?? Infinity) <= LIMITS.answerConditions,
    `Must be up to ${LIMITS.answerConditions} conditions, such as age>=18;size in S,L;born range 1990-01-01,1999-12-31.`,
  )
  .optional()
  .describe("Conditions on custom fields, with `=`, `<>`, `<`, `>`, `<=`, `>=`, `in` or `range`, joined by `;`.");
