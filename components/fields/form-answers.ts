import * as z from "zod";
import { takesFile } from "@/lib/custom-fields";
import { readNumber } from "@/lib/numbers";
import { answersSchema, valueSchema, type AnswerRules, type GivenAnswers } from "@/lib/schemas/answers";
import type { CustomField } from "@/lib/schemas/custom-fields";

/** Keys that a field may well have, but that mean something else in a portal's address. */
const PORTAL_PARAMETERS = ["as", "meeting", "member", "cart"];

/** The server's own schema, for a form: what was typed for other fields is dropped, and an emptied answer is null. */
export function formAnswers(
  fields: readonly CustomField[],
  rules?: AnswerRules,
): z.ZodType<GivenAnswers, GivenAnswers | undefined> {
  const ofEachField = (values: GivenAnswers = {}) =>
    Object.fromEntries(fields.map(({ key }) => [key, values[key] ?? null]));
  return z.preprocess(ofEachField, answersSchema(fields, rules)).transform(ofEachField) as z.ZodType<
    GivenAnswers,
    GivenAnswers | undefined
  >;
}

function fromText({ type }: CustomField, texts: string[]): unknown {
  const [text = ""] = texts;
  if (type === "MULTI_SELECT") return texts.length > 1 ? texts : text.split(",");
  if (type === "CHECKBOX") return /^(?:1|true|yes|on)$/i.test(text);
  // A program writes 1.234 for just that. Anything else that is ambiguous is left for the customer to type.
  if (type === "NUMBER") return String(Number(text)) === text ? Number(text) : readNumber(text);
  return type === "PHONE" || type === "EMAIL" ? withPlus(text, type) : text;
}

/** A plus sign in a link arrives as a space. */
export function withPlus(text: string, type: "PHONE" | "EMAIL"): string {
  return text.trimEnd().replace(type === "PHONE" ? /^ / : / /g, "+");
}

/** Each field takes the parameter that is named like its key. A value that it would refuse is left out. */
export function answersInLink(fields: readonly CustomField[], search: Pick<URLSearchParams, "getAll">): GivenAnswers {
  const entries = fields.flatMap((field) => {
    const texts =
      takesFile(field) || PORTAL_PARAMETERS.includes(field.key) ? [] : search.getAll(field.key).filter(Boolean);
    const { data } = texts.length > 0 ? valueSchema(field).safeParse(fromText(field, texts)) : {};
    return data === undefined ? [] : [[field.key, data] as const];
  });
  return Object.fromEntries(entries);
}
