import { notFound } from "next/navigation";
import { ERROR_CODES } from "@/lib/error-codes";
import { toAppError } from "@/server/trpc/failure";

/** For pages: null where an address names nothing, or is malformed. */
export async function orNull<Result>(call: Promise<Result>): Promise<Result | null> {
  try {
    return await call;
  } catch (error) {
    const { status } = ERROR_CODES[toAppError(error).code];
    if (status === 400 || status === 404) return null;
    throw error;
  }
}

export async function orNotFound<Result>(call: Promise<Result>): Promise<Result> {
  return (await orNull(call)) ?? notFound();
}
