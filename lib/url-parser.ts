import { createParser, type SingleParserBuilder } from "nuqs/server";
import type * as z from "zod";

/** Reads a query parameter by one of our schemas. A value that does not fit counts as missing. */
export function parserOf(schema: z.ZodType<string>): SingleParserBuilder<string> {
  return createParser({ parse: (text) => schema.safeParse(text).data ?? null, serialize: String });
}
