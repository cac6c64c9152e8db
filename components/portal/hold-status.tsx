"use client";

import { useQuery } from "@tanstack/react-query";
import { Timer } from "lucide-react";
import { useEffect, useRef, useState, type ReactNode } from "react";
import { useApi } from "@/components/api";
import { TimeButtons } from "@/components/time-buttons";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { messageOf, refusalOf } from "@/lib/failure";
import { localDate, toMillis } from "@/lib/time/zones";
import { monthKey } from "./calendar-params";
import { ChoiceLink, useChoices } from "./choice-link";
import { BACK_TO, type Order } from "./choices";
import { holdToken, type Hold } from "./hold";

function Quiet({ children }: { children: ReactNode }): ReactNode {
  return (
    <p className="flex items-center gap-2 text-muted tabular-nums">
      <Timer className="size-4" />
      {children}
    </p>
  );
}

function Countdown({ until, renew }: { until: number; renew: () => void }): ReactNode {
  const [now, setNow] = useState(() => Date.now());
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), 1000);
    return () => clearInterval(timer);
  }, []);
  const seconds = Math.ceil((until - now) / 1000);
  if (seconds > 0) {
    return <Quiet>Held for you for {`${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`}</Quiet>;
  }
  return (
    <Notice tone="warning">
      <p>This time is no longer held for you. You can still book it, unless someone else does first.</p>
      <Button size="small" className="text-ink" onClick={renew}>
        Hold it again
      </Button>
    </Notice>
  );
}

const NEAREST = 4;

function Lost({
  order: { visit, timeZone },
  startsAt,
  error,
}: {
  order: Order;
  startsAt: string;
  error: unknown;
}): ReactNode {
  const api = useApi();
  const [, choose] = useChoices();
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => {
    box.current?.scrollIntoView({ block: "nearest" });
  }, []);

  const asked = { month: localDate(startsAt, timeZone).slice(0, 7), timeZone };
  const { data } = useQuery({
    queryKey: monthKey(visit, asked),
    queryFn: () => api.portal.month.query({ ...visit, ...asked, holdToken: holdToken.get() }),
  });
  const distance = (slot: { startsAt: string }) => Math.abs(toMillis(slot.startsAt) - toMillis(startsAt));
  const others = data?.slots.filter(distance) ?? [];
  const nearest = new Set([...others].sort((a, b) => distance(a) - distance(b)).slice(0, NEAREST));

  return (
    <div ref={box} className="scroll-m-4">
      <Notice tone="bad">
        <p>
          {messageOf(error)} {nearest.size > 0 && "These are the nearest free times; your details are kept."}
        </p>
        <TimeButtons
          slots={others.filter((slot) => nearest.has(slot))}
          timeZone={timeZone}
          show="date"
          onPick={(slot) => choose({ time: slot.startsAt }, "replace")}
        />
        <ChoiceLink to={BACK_TO.time} className="inline-block py-1 font-medium underline underline-offset-2">
          See all times
        </ChoiceLink>
      </Notice>
    </div>
  );
}

interface Props {
  hold: Hold & { renew: () => void };
  order: Order;
  startsAt: string;
}

export function HoldStatus({ hold, ...wanted }: Props): ReactNode {
  if (hold.state === "taking") return <Quiet>Holding the time for you…</Quiet>;
  if (hold.state === "held") return <Countdown {...hold} />;
  if (refusalOf(hold.error).code === "SLOT_UNAVAILABLE") return <Lost {...wanted} error={hold.error} />;
  return (
    <Notice tone="warning">
      <p>The time could not be held. {messageOf(hold.error)}</p>
      <Button size="small" className="text-ink" onClick={hold.renew}>
        Try again
      </Button>
    </Notice>
  );
}
