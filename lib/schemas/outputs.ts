import * as z from "zod";

// What we send is ours already, so these only document the format and spend no time checking it.
export const idOut = z.string().meta({ format: "uuid" });
export const instantOut = z.string().meta({ format: "date-time" });
export const dateOut = z.string().meta({ format: "date" });
export const moneyOut = z.object({ amount: z.number(), currency: z.string() }).meta({ id: "Money" });

export const recordOut = z.object({ id: idOut, createdAt: instantOut, updatedAt: instantOut });

export const importableOut = recordOut.extend({ externalId: z.string().nullable() });

export function recordOf(row: { id: string; createdAt: Date; updatedAt: Date }): z.infer<typeof recordOut> {
  return { id: row.id, createdAt: row.createdAt.toISOString(), updatedAt: row.updatedAt.toISOString() };
}
