import type { Cell } from "../tables/cells";
import { BadValue } from "./words";

/** With a decimal point or a decimal comma, and with or without signs between the thousands. */
export function readNumber(cell: Cell): number | BadValue {
  if (typeof cell === "number") return cell;
  const text = cell.replace(/[\s'’]/g, "").replace("−", "-");
  if (/^[+-]?[1-9]\d{0,2}[.,]\d{3}$/.test(text)) {
    return new BadValue(`Could be thousands or decimals. Write ${text.replace(/[.,]/, "")} or ${text}0.`);
  }
  if (/^[+-]?(?:\d+(?:[.,]\d+)?|[.,]\d+)(?:e[+-]?\d+)?$/i.test(text)) return Number(text.replace(",", "."));
  if (/^[+-]?\d{1,3}(?:,\d{3})+(?:\.\d+)?$/.test(text)) return Number(text.replaceAll(",", ""));
  if (/^[+-]?\d{1,3}(?:\.\d{3})+(?:,\d+)?$/.test(text)) return Number(text.replaceAll(".", "").replace(",", "."));
  return new BadValue("Must be a number.");
}
