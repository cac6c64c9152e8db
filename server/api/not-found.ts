import { notFound } from "next/navigation";
import { ERROR_CODES } from "@/lib/error-codes";
import { toAppError } from "@/server/trpc/failure";

/** For pages: an address that names nothing, or is malformed, shows the not-found page. */
export async function orNotFound<Result>(call: Promise<Result>): Promise<Result> {
  try {
    return await call;
  } catch (error) {
    const { status } = ERROR_CODES[toAppError(error).code];
    if (status === 400 || status === 404) notFound();
    throw error;
  }
}
