import type { Import } from "@/lib/schemas/transfers";
import { figure } from "@/lib/transfers";

type OfType = Pick<Import, "type">;

export function unitOf({ type }: OfType): string {
  return type === "ORGANIZATION" ? "record" : "row";
}

/** "1,200 rows" */
export function amountOf(run: OfType, count: number): string {
  return `${figure(count)} ${unitOf(run)}${count === 1 ? "" : "s"}`;
}
