import { usePathname, useSearchParams } from "next/navigation";
import { LANGUAGE_PARAM, languageOf } from "@/lib/i18n/languages";
import type { PathsAfterBooking } from "@/server/bookings/customer-view";

/** This page with its query, to come back to after a sign-in. */
export function useHere(): string {
  const search = new URLSearchParams(useSearchParams());
  search.delete(LEAVE_PARAM);
  return [usePathname(), search.toString()].filter(Boolean).join("?");
}

/** Where someone who has just booked goes: to pay, or to the confirmation. */
export function nextPathOf({ managePath, payPath }: PathsAfterBooking): string {
  return payPath ?? `${managePath}?booked`;
}

/** Names the provider that a visitor left a frame to sign in with. */
export const LEAVE_PARAM = "leave";

/** Takes a language that is chosen in the address along to another page, since a frame has no cookie to keep it in. */
export function useCarried(): (path: string) => string {
  const language = languageOf(useSearchParams().get(LANGUAGE_PARAM));
  return (path) => (language ? `${path}${path.includes("?") ? "&" : "?"}${LANGUAGE_PARAM}=${language}` : path);
}
