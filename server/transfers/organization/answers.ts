import * as z from "zod";
import { takesFile, type FieldType } from "@/lib/custom-fields";
import { answersSchema, NOT_A_PHONE } from "@/lib/schemas/answers";
import type { CustomField } from "@/lib/schemas/custom-fields";
import type { FileAnswers } from "@/lib/schemas/organization-file";
import type { Prisma } from "@/prisma/generated/client";
import { presentAnswers, storedAnswer, type StoredAnswers } from "@/server/fields/answers";
import { toE164 } from "@/server/fields/phone";
import { stored } from "@/server/platform/columns";
import { invalid } from "@/server/platform/errors";
import { validationError } from "@/server/platform/validation";

export function phoneIn(typed: string | null | undefined, country: string | null, field: string): string | null {
  const number = typed ? toE164(typed, country) : null;
  if (number === undefined) throw invalid(field, NOT_A_PHONE);
  return number;
}

const fitsType = (type: FieldType, value: unknown) =>
  type === "MULTI_SELECT"
    ? Array.isArray(value)
    : type === "DATE"
      ? z.iso.date().safeParse(value).success
      : typeof value === (type === "NUMBER" ? "number" : type === "CHECKBOX" ? "boolean" : "string");

export async function answersFromFile(
  fields: CustomField[],
  given: FileAnswers,
  country: string | null,
): Promise<StoredAnswers> {
  if (Array.isArray(given)) {
    const misfit = given.findIndex(({ type, value }) => !fitsType(type, value));
    if (misfit >= 0) throw invalid(`answers.${misfit}.value`, "Does not fit its type.");
    return Object.fromEntries(
      given.map(({ value, ...field }, position) => [field.key, storedAnswer(field, position, value)]),
    );
  }
  if (!given) return {};
  const { data, error } = await answersSchema(fields, { lenient: true }).safeParseAsync(given);
  if (error) throw validationError(error.issues.map((issue) => ({ ...issue, path: ["answers", ...issue.path] })));
  const answers: StoredAnswers = {};
  for (const [position, field] of fields.entries()) {
    const [value, path] = [data[field.key], `answers.${field.key}`];
    if (value === undefined) continue;
    if (typeof value === "object" && !Array.isArray(value)) throw invalid(path, "A file cannot be imported.");
    const settled = field.type === "PHONE" ? phoneIn(String(value), country, path) : value;
    if (settled !== null) answers[field.key] = storedAnswer(field, position, settled);
  }
  return answers;
}

/** As a list, since an answer outlives its field. Files stay behind. */
export function answersForFile(column: Prisma.JsonValue): object[] {
  const kept = stored<StoredAnswers>(column);
  const answers = presentAnswers(column).filter((answer) => !takesFile(answer));
  return answers.map((answer) => ({ ...answer, staffOnly: kept[answer.key]?.isInternal }));
}
