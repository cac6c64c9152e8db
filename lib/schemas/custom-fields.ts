import * as z from "zod";
import { FIELD_TYPES, hasSetting, isReservedKey, takesFile, TYPES_WITH, type TypedSetting } from "@/lib/custom-fields";
import { LIMITS } from "@/lib/limits";
import { blankable, date, flag, line } from "./fields";

const bound = z.number().min(-LIMITS.answerNumber).max(LIMITS.answerNumber).nullish();

const key = z
  .string()
  .max(LIMITS.fieldKeyLength, { abort: true })
  .regex(/^[a-zA-Z]\w*$/, "Use letters a–z, digits and underscores, beginning with a letter.")
  .refine((given) => !isReservedKey(given), "Is a name that a portal's address already uses.");

const fieldShape = z.strictObject({
  key: key.describe("Names its answer, and fills it from a link. Keep it when the label changes."),
  type: z.enum(FIELD_TYPES),
  label: line().min(1),
  placeholder: blankable(line(LIMITS.nameLength)),
  help: blankable(line()),
  required: z.boolean().optional().describe("A required checkbox must be ticked. Staff may skip any field."),
  hidden: z.boolean().optional().describe("Not shown on the portal, but filled from its link."),
  staffOnly: z.boolean().optional().describe("Customers neither fill it in nor see it."),
  options: z.array(line(LIMITS.nameLength).min(1)).max(LIMITS.fieldOptions).nullish(),
  pattern: blankable(line(LIMITS.pattern.length)).describe("In RE2 syntax. The whole answer must match."),
  patternMessage: blankable(line()),
  min: bound.describe("Of a number, of a text's length, or of how many are chosen."),
  max: bound,
  earliest: date.nullish(),
  latest: date.nullish(),
  showWhen: z
    .strictObject({ key, equals: line(LIMITS.nameLength).min(1).describe('For a checkbox, "true" or "false".') })
    .nullish()
    .describe("Asked only when an earlier field of the same list has this value."),
});
export type CustomField = z.output<typeof fieldShape>;

function checkField(field: CustomField, context: z.RefinementCtx): void {
  const { type, options, min, max, earliest, latest, hidden } = field;
  for (const setting of Object.keys(TYPES_WITH) as TypedSetting[]) {
    if (field[setting] != null && !hasSetting(type, setting)) flag(context, setting, `Does not apply to ${type}.`);
  }
  if (hasSetting(type, "options") && !options?.length) flag(context, "options", "Give at least one.");
  if (options && new Set(options).size < options.length) flag(context, "options", "Must not have the same one twice.");
  if (min != null && max != null && max < min) flag(context, "max", "Must not be below the least.");
  if (earliest && latest && latest < earliest) flag(context, "latest", "Must not be before the earliest.");
  for (const setting of type === "NUMBER" ? [] : (["min", "max"] as const)) {
    const count = field[setting];
    if (count != null && (!Number.isInteger(count) || count < 0)) flag(context, setting, "Must be a whole number.");
  }
  // A customer could not mend what they cannot see.
  if (hidden && (field.required || field.pattern || takesFile(field) || type === "PHONE")) {
    flag(context, "hidden", "A hidden field cannot be required, have a pattern, or take a file or a phone number.");
  }
}

export const customField = fieldShape.superRefine(checkField);

/** The values that a condition on this field can name; undefined where any will do. */
export function conditionValues({ type, options }: CustomField): string[] | undefined {
  return type === "CHECKBOX" ? ["true", "false"] : (options ?? undefined);
}

function checkCondition({ showWhen, staffOnly }: CustomField, earlier: CustomField[]): string | undefined {
  if (!showWhen) return undefined;
  const other = earlier.find((one) => one.key === showWhen.key);
  if (!other || takesFile(other)) return "Must depend on a field that comes before it, and that is not a file.";
  if (other.staffOnly && !staffOnly) return `Depends on “${other.label}”, which customers do not see.`;
  const isPossible = conditionValues(other)?.includes(showWhen.equals) ?? true;
  return isPossible ? undefined : `Depends on “${showWhen.equals}”, which is not an answer to “${other.label}”.`;
}

export const customFields = z
  .array(customField)
  .max(LIMITS.fields, { abort: true })
  .superRefine((fields, context) => {
    fields.forEach((field, index) => {
      const earlier = fields.slice(0, index);
      if (earlier.some((one) => one.key === field.key)) flag(context, [index, "key"], "Another field has this key.");
      const problem = checkCondition(field, earlier);
      if (problem) flag(context, [index, "showWhen"], problem);
    });
  });

const words = z.string().nullish();
const isSet = z.boolean().optional();

export const customFieldsOut = z.array(
  z
    .object({
      ...{ key: z.string(), type: fieldShape.shape.type, label: z.string(), placeholder: words, help: words },
      ...{ required: isSet, hidden: isSet, staffOnly: isSet, options: z.array(z.string()).nullish() },
      ...{ pattern: words, patternMessage: words, min: bound, max: bound, earliest: words, latest: words },
      showWhen: z.object({ key: z.string(), equals: z.string() }).nullish(),
    })
    .meta({ id: "Field" }),
);
