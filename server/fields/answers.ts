import {
  type Answer,
  answersFor,
  type AnswerValue,
  applying,
  type FileValue,
  isFileValue,
  valuesOf,
} from "@/lib/custom-fields";
import { answersSchema, type CheckedValue, type GivenAnswers } from "@/lib/schemas/answers";
import type { CustomField } from "@/lib/schemas/custom-fields";
import { UPLOAD_PROBLEMS } from "@/lib/uploads";
import type { Prisma } from "@/prisma/generated/client";
import { type Scope, tenant } from "@/server/auth/scope";
import { stored } from "@/server/platform/columns";
import type { Database } from "@/server/platform/database";
import { invalid } from "@/server/platform/errors";
import { validationError } from "@/server/platform/validation";
import { isCustomer } from "./definitions";
import { readPhone } from "./phone";

/** By key, so that SQL can filter on one. `isInternal` keeps a staff note from customers after its field is gone. */
export type StoredAnswers = Record<string, Omit<Answer, "key"> & { position: number; isInternal?: true }>;

export function storedAnswer(field: CustomField, position: number, value: AnswerValue): StoredAnswers[string] {
  const { label, type, staffOnly, hidden } = field;
  return { label, type, position, value, ...((staffOnly || hidden) && { isInternal: true }) };
}

export function answersColumn(answers: StoredAnswers): Prisma.InputJsonValue {
  return answers as unknown as Prisma.InputJsonValue;
}

export function presentAnswers(column: Prisma.JsonValue, { toCustomer = false } = {}): Answer[] {
  return Object.entries(stored<StoredAnswers>(column))
    .filter(([, { isInternal }]) => !(toCustomer && isInternal))
    .sort(([, a], [, b]) => a.position - b.position)
    .map(([key, { label, type, value }]) => ({ key, label, type, value }));
}

/** What a customer's own form starts from. */
export function ownAnswersTo(fields: readonly CustomField[], column: Prisma.JsonValue): Answer[] {
  return answersFor(fields, presentAnswers(column, { toCustomer: true }));
}

async function fileFor(
  tx: Database,
  scope: Scope,
  { type }: CustomField,
  id: string,
  path: string,
): Promise<FileValue> {
  const file = await tx.upload.findUnique({
    where: { ...tenant(scope), id, purpose: "ANSWER", bookingId: null, customerId: null },
    select: { name: true, size: true, contentType: true },
  });
  if (!file) throw invalid(path, UPLOAD_PROBLEMS.gone);
  if (type === "IMAGE" && !file.contentType.startsWith("image/")) throw invalid(path, UPLOAD_PROBLEMS.notImage);
  return { id, name: file.name, size: file.size };
}

async function settle(
  tx: Database,
  scope: Scope,
  field: CustomField,
  value: CheckedValue,
  path: string,
): Promise<AnswerValue> {
  if (typeof value === "object" && !Array.isArray(value)) return fileFor(tx, scope, field, value.id, path);
  return field.type === "PHONE" ? readPhone<never>(tx, scope, String(value), path) : value;
}

interface Options {
  /** Where the answers are in the input. */
  path?: string;
  lenient?: boolean;
  /** The column as it is. Answers that are not given again stay, also those to fields that are gone. */
  earlier?: Prisma.JsonValue;
}

/** Checks the answers, and gives what the column is to hold. `keepFiles` must follow. */
export async function readAnswers(
  tx: Database,
  scope: Scope,
  fields: readonly CustomField[],
  given: GivenAnswers | undefined,
  { path = "answers", lenient, earlier = {} }: Options = {},
): Promise<StoredAnswers> {
  // The usual case, and making a schema takes longer than a query.
  if (fields.length === 0 && !given) return stored<StoredAnswers>(earlier);
  const kept = valuesOf(answersFor(fields, presentAnswers(earlier, { toCustomer: isCustomer(scope) })));
  const { data, error } = await answersSchema(fields, { lenient, kept }).safeParseAsync(given);
  if (error) throw validationError(error.issues.map((issue) => ({ ...issue, path: [path, ...issue.path] })));

  const answers = new Map(Object.entries(stored<StoredAnswers>(earlier)));
  // An answer whose condition failed even before this change was given under other fields, and stays readable.
  const asked = [...applying(fields, kept), ...applying(fields, data)];
  for (const [position, field] of fields.entries()) {
    const { key } = field;
    const value = data[key];
    if (value === undefined) {
      if (key in kept && asked.includes(field)) answers.delete(key);
    } else if (value !== kept[key]) {
      const settled = await settle(tx, scope, field, value, `${path}.${key}`);
      answers.set(key, storedAnswer(field, position, settled));
    }
  }
  return Object.fromEntries(answers);
}

type Owner = { bookingId: string } | { customerId: string };

const fileIdsIn = (answers: StoredAnswers) =>
  Object.values(answers).flatMap(({ value }) => (isFileValue(value) ? value.id : []));

/** Gives the owner the files that its answers name, and deletes those that they named before. */
export async function keepFiles(
  tx: Database,
  owner: Owner,
  answers: StoredAnswers,
  earlier: Prisma.JsonValue = {},
): Promise<void> {
  const [wanted, had] = [new Set(fileIdsIn(answers)), fileIdsIn(stored<StoredAnswers>(earlier))];
  const [added, dropped] = [[...wanted].filter((id) => !had.includes(id)), had.filter((id) => !wanted.has(id))];
  if (dropped.length > 0) await tx.upload.deleteMany({ where: { ...owner, id: { in: dropped } } });
  if (added.length === 0) return;
  const { count } = await tx.upload.updateMany({
    where: { id: { in: added }, bookingId: null, customerId: null },
    data: owner,
  });
  if (count < added.length) throw invalid("answers", UPLOAD_PROBLEMS.gone);
}
