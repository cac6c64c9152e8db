import { DAY } from "@/lib/time/days";
import type { Cell } from "./cells";

/** 1 January 1970 as a workbook counts days, from 1900 or, on old Macs, from 1904. */
export const UNIX_EPOCH = { 1900: 25_569, 1904: 24_107 } as const;

const LAST_DAY = 2_958_465;

const isBuiltInDate = (id: number) =>
  (id >= 14 && id <= 17) || id === 22 || (id >= 27 && id <= 31) || id === 36 || (id >= 50 && id <= 58);

/** A workbook stores dates and padded codes as plain numbers, and only the cell's format tells them apart. */
export function numberReader(id: number, code: string | undefined, epoch: number): (value: number) => Cell {
  if (code && /^0{2,20}$/.test(code)) {
    return (value) => (Number.isInteger(value) && value >= 0 ? String(value).padStart(code.length, "0") : value);
  }
  const isDate = code ? /[dy]/i.test(code.replace(/"[^"]*"|\[[^\]]*\]|\\./g, "")) : isBuiltInDate(id);
  if (!isDate) return (value) => value;
  return (value) => {
    if (Math.abs(value) > LAST_DAY) return value;
    // Excel counts a 29 February 1900 that never was.
    const days = value - epoch + Number(epoch === UNIX_EPOCH[1900] && value >= 0 && value < 60);
    const instant = new Date(Math.round((days * DAY) / 1000) * 1000).toISOString();
    return instant.replace(/T00:00:00.000Z$|.000Z$/, "");
  };
}
