import { useEffect, useEffectEvent, useState } from "react";
import { useApi } from "@/components/api";
import type { PortalVisit } from "@/lib/schemas/portal-booking";
import type { PathsAfterBooking } from "@/server/bookings/customer-view";
import { tabMemory, type Memory } from "@/components/ui/tab-memory";

// `crypto.randomUUID` is missing on pages that are not served over HTTPS.
export function newToken(): string {
  return crypto.getRandomValues(new Uint32Array(6)).join("-");
}

export const holdToken: Memory<string> = tabMemory("hold", newToken);

let queue: Promise<unknown> = Promise.resolve();

/** Holds, releases and the booking share one token, so none may overtake another on the way. */
export function inTurn<Result>(request: () => Promise<Result>): Promise<Result> {
  const result = queue.then(request);
  queue = result.catch(() => undefined);
  return result;
}

export type Hold =
  | { state: "taking" }
  | { state: "held"; until: number }
  | { state: "booked"; paths: PathsAfterBooking }
  | { state: "refused"; error: unknown };

/** Holds the time for as long as the component is shown, unless this tab turns out to have booked already. */
export function useHold(
  visit: PortalVisit,
  startsAt: string,
  enabled: boolean,
): Hold & { renew: () => void; lose: (error: unknown) => void } {
  const api = useApi();
  const [round, setRound] = useState(0);
  const [answer, setAnswer] = useState<{ wish: string; hold: Hold }>();
  const wish = JSON.stringify([visit, startsAt, round]);

  const take = useEffectEvent((token: string) => {
    const { portalId } = visit;
    inTurn(() => api.portal.hold.mutate({ ...visit, startsAt, token })).then(
      ({ seconds, booked }) =>
        setAnswer({
          wish,
          hold: booked ? { state: "booked", paths: booked } : { state: "held", until: Date.now() + seconds * 1000 },
        }),
      (error: unknown) => setAnswer({ wish, hold: { state: "refused", error } }),
    );
    // A hold that could not be released lapses by itself.
    return () => void inTurn(() => api.portal.release.mutate({ portalId, token })).catch(() => undefined);
  });
  useEffect(() => (enabled ? take(holdToken.get()) : undefined), [wish, enabled]);

  return {
    ...(answer?.wish === wish ? answer.hold : { state: "taking" }),
    renew: () => setRound(round + 1),
    lose: (error) => setAnswer({ wish, hold: { state: "refused", error } }),
  };
}
