import { useQuery, useQueryClient } from "@tanstack/react-query";
import { useEffect, useRef } from "react";
import { useQueries } from "@/components/api";

const PULSE_MS = 3000;

/** Keeps the screen's data fresh as others change it. A hidden tab asks nothing. */
export function useLiveUpdates(): void {
  const cache = useQueryClient();
  const queries = useQueries();
  const { data: pulse } = useQuery(
    queries.audit.pulse.queryOptions(undefined, { refetchInterval: PULSE_MS, staleTime: 0 }),
  );
  const seen = useRef(pulse);
  useEffect(() => {
    if (seen.current === pulse) return;
    // Also the first time, since a change may have come between the screen's data and the first pulse.
    seen.current = pulse;
    const own = queries.audit.pulse.queryKey();
    void cache.invalidateQueries(
      { predicate: ({ queryKey }) => String(queryKey[0]) !== String(own[0]) },
      { cancelRefetch: false },
    );
  }, [pulse, cache, queries]);
}
