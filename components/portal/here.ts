import { usePathname, useSearchParams } from "next/navigation";

/** This page with its query, to come back to after a sign-in. */
export function useHere(): string {
  return [usePathname(), useSearchParams().toString()].filter(Boolean).join("?");
}
