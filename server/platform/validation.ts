import type * as z from "zod";
import type { FieldProblem } from "@/lib/error-codes";
import { AppError } from "./errors";

const MAX_PROBLEMS = 50;

export function validationError(issues: readonly z.core.$ZodIssue[]): AppError {
  const details = issues.flatMap((issue): FieldProblem[] =>
    issue.code === "unrecognized_keys"
      ? issue.keys.map((key) => ({ field: [...issue.path, key.slice(0, 100)].join("."), message: "Unknown field." }))
      : [{ field: issue.path.join("."), message: issue.message }],
  );
  return new AppError("VALIDATION_ERROR", { details: details.slice(0, MAX_PROBLEMS) });
}

export function validate<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const result = schema.safeParse(input);
  if (!result.success) throw validationError(result.error.issues);
  return result.data;
}
