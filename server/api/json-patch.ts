import * as z from "zod";
import { isDeepStrictEqual } from "node:util";
import { applyPatch, type Operation } from "rfc6902";
import { LIMITS } from "@/lib/limits";
import { answersOut } from "@/lib/schemas/answers";
import { AppError, invalid } from "@/server/platform/errors";
import { validate } from "@/server/platform/validation";

export const JSON_PATCH_TYPE = "application/json-patch+json";

const pointer = z
  .string()
  .regex(/^\//, "Must be a JSON pointer to a field, such as /name.")
  .refine((path) => !/\/(?:__proto__|constructor|prototype)(?:\/|$)/.test(path), "Must name a field of the record.");

export const patchDocument = z
  .array(
    z.discriminatedUnion("op", [
      z.object({
        op: z.enum(["add", "replace", "test"]),
        path: pointer,
        value: z.unknown().refine((value) => value !== undefined, "Required."),
      }),
      z.object({ op: z.enum(["move", "copy"]), path: pointer, from: pointer }),
      z.object({ op: z.literal("remove"), path: pointer }),
    ]),
  )
  .max(LIMITS.patchOperations)
  .meta({ id: "JsonPatch", description: "RFC 6902, on the record as `GET` gives it." });

export function isJsonPatch({ method, headers }: Request): boolean {
  return method === "PATCH" && headers.get("content-type")?.split(";")[0]?.trim().toLowerCase() === JSON_PATCH_TYPE;
}

type Fields = Record<string, unknown>;

/** The library throws where a path leads into text or a number. */
function problemOf(record: Fields, operation: Operation): unknown {
  try {
    return applyPatch(record, [operation])[0];
  } catch (error) {
    return error;
  }
}

function patched(record: Fields, operations: Operation[]): Fields {
  const copy = structuredClone(record);
  const room = JSON.stringify(record).length + LIMITS.bodyBytes;
  for (const [index, operation] of operations.entries()) {
    const problem = problemOf(copy, operation);
    if (problem && operation.op === "test") {
      throw new AppError("PATCH_TEST_FAILED", {
        details: [{ field: String(index), message: `${operation.path} has another value.` }],
      });
    }
    if (problem) throw invalid(`${index}.path`, "There is nothing at that place in the record.");
    // Each copy can double it.
    if (operation.op === "copy" && JSON.stringify(copy).length > room)
      throw invalid(String(index), "Makes the record too large.");
  }
  return copy;
}

/** Answers are read as a list, but written by key. */
function answersByKey(before: unknown, after: unknown): unknown {
  const given = z.array(z.object({ key: z.string(), value: z.unknown() })).safeParse(after).data;
  if (!given) return after;
  const cleared = answersOut.parse(before).map(({ key }) => [key, null] as const);
  const unchanged = new Set(
    answersOut
      .parse(before)
      .filter((one) => given.some(({ key, value }) => key === one.key && isDeepStrictEqual(value, one.value)))
      .map(({ key }) => key),
  );
  return Object.fromEntries(
    [...cleared, ...given.map(({ key, value }) => [key, value] as const)].filter(([key]) => !unchanged.has(key)),
  );
}

/** The plain update that does what the patch does: each field that it changes, whole, and null for one that it removes. */
export function updateFrom(record: Fields, patch: unknown): Fields {
  const after = patched(record, validate(patchDocument, patch) as Operation[]);
  const changed = Object.keys({ ...record, ...after }).filter((name) => !isDeepStrictEqual(record[name], after[name]));
  return Object.fromEntries(
    changed.map((name) => [
      name,
      name === "answers" && record.answers ? answersByKey(record.answers, after.answers) : (after[name] ?? null),
    ]),
  );
}
