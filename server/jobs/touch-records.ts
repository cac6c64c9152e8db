import * as z from "zod";
import { db } from "@/server/platform/database";

/** Added by the database's `touch_records`, for the records whose `updatedAt` it could not advance at once. */
export const TOUCH_JOB = "touch-records";

const payload = z.object({ table: z.string(), ids: z.array(z.string()) });

export async function touchRecords(given: unknown): Promise<void> {
  const { table, ids } = payload.parse(given);
  await db().$executeRaw`SELECT touch_records(${table}, ${ids}::uuid[])`;
}
