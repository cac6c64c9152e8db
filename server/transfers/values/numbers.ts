import { readNumber } from "@/lib/numbers";
import type { Cell } from "../tables/cells";
import { BadValue } from "./words";

/** A file has no language to go by. */
export function readNumberCell(cell: Cell): number | BadValue {
  if (typeof cell === "number") return cell;
  if (/^[+-]?\d+(?:[.,]\d+)?e[+-]?\d+$/i.test(cell)) return Number(cell.replace(",", "."));
  const reading = readNumber(cell);
  if (Array.isArray(reading)) return new BadValue(`Could be thousands or decimals. Write ${reading[0]} or ${cell}0.`);
  return Number.isNaN(reading) ? new BadValue("Must be a number.") : reading;
}
