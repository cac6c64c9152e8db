import type { Answer } from "@/lib/custom-fields";
import type { Prisma } from "@/prisma/generated/client";
import { presentAnswers } from "@/server/fields/answers";
import type { OutCell } from "./tables/cells";

export type AnswerColumn = Pick<Answer, "key" | "label" | "type">;

/** A list, as an export reads it. */
export interface ExportSource {
  headings: string[];
  /** Those that get a column even if nobody has answered them. */
  fields: AnswerColumn[];
  answerHeading(field: AnswerColumn, all: AnswerColumn[]): string;
  /** The next records by id, which nothing can change while the export runs. `rank` orders them in the file. */
  scan(page: { after?: string; take: number }): Promise<{ id: string; rank: number; answers: Prisma.JsonValue }[]>;
  read(ids: string[]): Promise<{ id: string; cells: OutCell[]; answers: Prisma.JsonValue }[]>;
}

export const yesOrNo = (value: boolean): string => (value ? "Yes" : "No");

function answerCell({ type, value }: Answer): OutCell {
  if (typeof value === "boolean") return yesOrNo(value);
  if (typeof value === "object") return Array.isArray(value) ? value.join("; ") : value.name;
  return type === "DATE" ? { date: String(value) } : value;
}

export function answerCells(columns: AnswerColumn[], answers: Prisma.JsonValue): OutCell[] {
  const cells = new Map(presentAnswers(answers).map((answer) => [answer.key, answerCell(answer)]));
  return columns.map(({ key }) => cells.get(key) ?? null);
}
