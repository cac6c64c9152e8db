import { useEffect } from "react";
import { SIGNED_IN_AT_COOKIE } from "@/lib/paths";
import type { Gateway } from "@/lib/sign-in";

const YEAR_SECONDS = 31_536_000;

/** So that `/account` offers an organization's own providers again, without being told which. */
export function useRememberOrganization(slug: string | null, gateways: Gateway[]): void {
  const own = gateways.some(({ organizationName }) => organizationName) ? slug : null;
  useEffect(() => {
    if (own) document.cookie = `${SIGNED_IN_AT_COOKIE}=${own}; Path=/account; Max-Age=${YEAR_SECONDS}; SameSite=Lax`;
  }, [own]);
}
