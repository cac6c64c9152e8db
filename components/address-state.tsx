"use client";

import { NuqsAdapter } from "nuqs/adapters/next/app";
import { type ReactNode, startTransition, useCallback, useLayoutEffect, useRef, useState } from "react";

/**
 * Lets screens keep their state in the address. Once Next's router has rendered a change, it writes that address again,
 * even over a newer one, and the next change would then build on it: a cleared filter came back. So we put the newest back.
 */
export function AddressState({ children }: { children: ReactNode }): ReactNode {
  const newest = useRef<URLSearchParams>(null);
  const [rendered, setRendered] = useState<URLSearchParams | null>(null);

  const note = useCallback((search: URLSearchParams) => {
    newest.current = search;
    // Commits together with the router's own transition, which starts in the same tick.
    startTransition(() => setRendered(search));
    return search;
  }, []);

  useLayoutEffect(() => {
    if (rendered !== newest.current) history.replaceState(history.state, "", `?${newest.current}${location.hash}`);
  }, [rendered]);

  return <NuqsAdapter processUrlSearchParams={note}>{children}</NuqsAdapter>;
}
