"use client";

import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
import { createTRPCClient, httpLink, type TRPCClient } from "@trpc/client";
import { createTRPCContext } from "@trpc/tanstack-react-query";
import { createContext, use, useState, type ReactNode } from "react";
import { announceReplay } from "@/components/ui/replay";
import { SAVED_EARLIER } from "@/lib/error-codes";
import { refusalOf, ShownError } from "@/lib/failure";
import { REPLAYED_HEADER } from "@/lib/idempotency";
import { ORGANIZATION_HEADER } from "@/lib/paths";
import type { AppRouter } from "@/server/api/root";
import { sendWithKey } from "./write-keys";

const { TRPCProvider, useTRPC, useTRPCClient } = createTRPCContext<AppRouter>();

/** `useQueries` gives options for `useQuery`; `useApi` calls a procedure outright. */
export { useTRPC as useQueries, useTRPCClient as useApi };

/** A form starts from its record once, so that must never come from an earlier visit's cache. */
export const FOR_EDITING = { gcTime: 0 } as const;

function isWorthRetrying(failures: number, error: unknown): boolean {
  const { code } = refusalOf(error);
  return failures < 2 && (code === undefined || code === "SERVICE_UNAVAILABLE");
}

function connect(organizationSlug: string) {
  const cache = new QueryClient({ defaultOptions: { queries: { retry: isWorthRetrying, staleTime: 5000 } } });
  const link = httpLink({
    url: "/api/trpc",
    headers: { [ORGANIZATION_HEADER]: organizationSlug },
    async fetch(url, request) {
      if (request?.method !== "POST") return fetch(url, request as RequestInit);
      const { response, isFromEarlierForm } = await sendWithKey(String(url), request as RequestInit);
      // Almost any write can change almost any screen, and a refused one may mean that the screen is out of date.
      void cache.invalidateQueries();
      if (!response.headers.has(REPLAYED_HEADER)) return response;
      // Staff who fill in a form anew may mean it, as with the second half of a split bill. So they are asked.
      if (organizationSlug && isFromEarlierForm) throw new ShownError(SAVED_EARLIER);
      announceReplay();
      return response;
    },
  });
  return { cache, client: createTRPCClient<AppRouter>({ links: [link] }) };
}

const OrganizationSlug = createContext("");

/** For questions that are posted because of their size. They change nothing, and so refresh nothing. */
export function useQuietApi(): TRPCClient<AppRouter> {
  const headers = { [ORGANIZATION_HEADER]: use(OrganizationSlug) };
  return createTRPCClient<AppRouter>({ links: [httpLink({ url: "/api/trpc", headers })] });
}

/** For procedures that take a file: it travels as the body, and the input in the query. */
export function useApiWithFile(): (file: File) => TRPCClient<AppRouter> {
  const headers = { [ORGANIZATION_HEADER]: use(OrganizationSlug), "content-type": "application/octet-stream" };
  return (file) => {
    const link = httpLink({
      url: "/api/trpc",
      fetch: (url, request) =>
        fetch(`${url}?input=${encodeURIComponent(String(request?.body))}`, { method: "POST", headers, body: file }),
    });
    return createTRPCClient<AppRouter>({ links: [link] });
  };
}

export function ApiProvider({
  organizationSlug = "",
  children,
}: {
  organizationSlug?: string;
  children: ReactNode;
}): ReactNode {
  const [{ cache, client }] = useState(() => connect(organizationSlug));
  return (
    <QueryClientProvider client={cache}>
      <TRPCProvider trpcClient={client} queryClient={cache}>
        <OrganizationSlug value={organizationSlug}>{children}</OrganizationSlug>
      </TRPCProvider>
    </QueryClientProvider>
  );
}
