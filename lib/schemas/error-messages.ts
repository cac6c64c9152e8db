import * as z from "zod";
import { countOf } from "../words";

const TYPE_NAMES: Record<string, string> = {
  string: "text",
  number: "a number",
  int: "a whole number",
  boolean: "true or false",
  array: "a list",
  object: "an object",
};

/** Messages that read well both under a form field and in an API error. */
function plainMessage(issue: z.core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case "invalid_type":
      return issue.input == null ? "Required." : `Must be ${TYPE_NAMES[issue.expected] ?? issue.expected}.`;
    case "too_small":
      if (issue.origin === "array") return `Choose at least ${issue.minimum === 1 ? "one" : issue.minimum}.`;
      if (issue.origin !== "string") return `Must be at least ${issue.minimum}.`;
      return issue.minimum === 1 ? "Required." : `Must be at least ${issue.minimum} characters.`;
    case "too_big":
      if (issue.origin === "array") return `Can have at most ${countOf(Number(issue.maximum), "entry", "entries")}.`;
      return `Must be at most ${issue.maximum}${issue.origin === "string" ? " characters" : ""}.`;
    case "invalid_value":
      return issue.input === undefined ? "Required." : `Must be one of ${issue.values.join(", ")}.`;
    default:
      return undefined;
  }
}

z.config({ customError: plainMessage });
