import { config } from "@/server/platform/config";
import { AppError } from "@/server/platform/errors";

/** For writes that a cookie authenticates. Browsers always name the origin of a POST; programs have no cookies to lose. */
export function requireSameOrigin(headers: Headers): void {
  const origin = headers.get("origin");
  if (origin === null || origin === config().APP_URL) return;
  if (URL.canParse(origin) && new URL(origin).host === headers.get("host")) return;
  throw new AppError("FORBIDDEN", { message: "This request came from another site." });
}
