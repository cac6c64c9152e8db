import { LIMITS } from "@/lib/limits";
import { byEmail } from "@/lib/schemas/sign-in";
import { invalid } from "@/server/platform/errors";
import { validate } from "@/server/platform/validation";
import { withApp } from "./with-app";

export function resetPassword(input: Record<string, unknown>, signal: AbortSignal): Promise<void> {
  return withApp(signal, async () => {
    const { db } = await import("@/server/platform/database");
    const { makeResetLink } = await import("@/server/sign-in/passwords");
    const url = await makeResetLink(db(), validate(byEmail, input).email);
    if (!url) throw invalid("email", "No login has this address.");
    console.log(`This link sets a new password. It works once, for ${LIMITS.resetLinkMinutes} minutes:\n${url}`);
  });
}
