import { useSearchParams } from "next/navigation";
import { useEffect } from "react";
import { useHydrated } from "@/components/ui/browser";
import { useFramed } from "./frame";
import { type Memory, tabMemory } from "@/components/ui/tab-memory";

// Paying and signing in take the whole window. The tab remembers which of the merchant's pages the visitor left.

const HOST_PARAM = "embedded-in";

interface LeftHost {
  url: string;
  /** The order that they left to pay for, which that page shows again when they return. */
  orderToken?: string;
}

export const leftHost: Memory<LeftHost | false> = tabMemory<LeftHost | false>("host", () => false);

/** The address that leaves the frame, with the way back. */
export function withHost(address: string, hostUrl: string | undefined): string {
  return hostUrl ? `${address}&${HOST_PARAM}=${encodeURIComponent(hostUrl)}` : address;
}

/** For the page that such an address leads to. */
export function useRememberHost(orderToken?: string): void {
  const url = useSearchParams().get(HOST_PARAM);
  useEffect(() => (url ? void leftHost.set({ url, orderToken }) : undefined), [url, orderToken]);
}

/** Anyone can write a link, so only a page on one of the portal's listed sites counts. */
export function hostAmong(embedOrigins: string[]): LeftHost | undefined {
  const host = leftHost.get();
  return host && embedOrigins.some((origin) => host.url.startsWith(`${origin}/`)) ? host : undefined;
}

export function useLeftHost(embedOrigins: string[]): LeftHost | undefined {
  const [hydrated, framed] = [useHydrated(), useFramed()];
  return hydrated && !framed ? hostAmong(embedOrigins) : undefined;
}
