import { readAnswerFilter, type AnswerCondition } from "@/lib/answer-filter";
import { Prisma } from "@/prisma/generated/client";

/** Fits bookings and customers alike. */
type Where = { answers?: Prisma.JsonFilter; AND?: Where[]; OR?: Where[]; NOT?: Where };

const numberIn = (text: string) => (/^-?\d+(?:\.\d+)?$/.test(text) ? Number(text) : undefined);

/** All that a typed value could stand for, so that answers are found without their field, which may be gone. */
function readings(text: string): (string | number | boolean)[] {
  return [text, numberIn(text) ?? [], /^(?:true|false)$/.test(text) ? text === "true" : []].flat();
}

function whereOf({ key, operator, values }: AnswerCondition): Where {
  const path = [key, "value"];
  const [first = "", second = ""] = values.map((text) => numberIn(text) ?? text);
  const equal = values.flatMap(readings).map((equals): Where => ({ answers: { path, equals } }));
  const chosen = values.map((text): Where => ({ answers: { path, array_contains: [text] } }));
  switch (operator) {
    case "=":
    case "in":
      return { OR: [...equal, ...chosen] };
    case "<>": {
      // Prisma's negation of `array_contains` is true only of arrays.
      const isSingle: Where = { answers: { path: [key, "type"], not: "MULTI_SELECT" } };
      const differs: Where = { AND: [{ NOT: { OR: equal } }, { OR: [isSingle, { NOT: { OR: chosen } }] }] };
      return { OR: [{ answers: { path, equals: Prisma.DbNull } }, differs] };
    }
    case "<":
      return { answers: { path, lt: first } };
    case ">":
      return { answers: { path, gt: first } };
    case "<=":
      return { answers: { path, lte: first } };
    case ">=":
      return { answers: { path, gte: first } };
    case "range":
      return { AND: [{ answers: { path, gte: first } }, { answers: { path, lte: second } }] };
  }
}

export function withAnswers(filter: string | undefined): Where {
  return { AND: (filter ? readAnswerFilter(filter) : null)?.map(whereOf) ?? [] };
}
