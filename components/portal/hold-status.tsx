"use client";

import { Timer } from "lucide-react";
import { useRouter } from "next/navigation";
import { useEffect, useRef, useState, type ReactNode } from "react";
import { TimeButtons } from "@/components/time-buttons";
import { Button } from "@/components/ui/button";
import { useFailureWords, useWords } from "@/components/ui/locale";
import { Notice } from "@/components/ui/notice";
import { refusalOf } from "@/lib/failure";
import { toMillis } from "@/lib/time/zones";
import type { PathsAfterBooking } from "@/server/bookings/customer-view";
import { ChoiceLink, useChoices } from "./choice-link";
import { BACK_TO, type Order } from "./choices";
import { nextPathOf, useCarried } from "./here";
import { type Hold, holdToken } from "./hold";
import { useMonthOf } from "./portal-context";
import { typedDetails } from "./typed-details";

function Quiet({ children }: { children: ReactNode }): ReactNode {
  return (
    <p className="flex items-center gap-2 text-muted tabular-nums">
      <Timer className="size-4" />
      {children}
    </p>
  );
}

export function Countdown({ until, renew }: { until: number; renew?: () => void }): ReactNode {
  const { hold } = useWords();
  const [now, setNow] = useState(() => Date.now());
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), 1000);
    return () => clearInterval(timer);
  }, []);
  const seconds = Math.ceil((until - now) / 1000);
  if (seconds > 0) {
    return <Quiet>{hold.held(`${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`)}</Quiet>;
  }
  if (!renew) return null;
  return (
    <Notice tone="warning">
      <p>{hold.lapsed}</p>
      <Button size="small" className="text-ink" onClick={renew}>
        {hold.again}
      </Button>
    </Notice>
  );
}

const NEAREST = 4;

function Lost({ order, startsAt, error }: { order: Order; startsAt: string; error: unknown }): ReactNode {
  const [{ hold }, describe] = [useWords(), useFailureWords()];
  const [, choose] = useChoices();
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => {
    box.current?.scrollIntoView({ block: "nearest" });
  }, []);

  const data = useMonthOf(order, startsAt);
  const distance = (slot: { startsAt: string }) => Math.abs(toMillis(slot.startsAt) - toMillis(startsAt));
  const others = data?.slots.filter(distance) ?? [];
  const nearest = new Set([...others].sort((a, b) => distance(a) - distance(b)).slice(0, NEAREST));

  return (
    <div ref={box} className="scroll-m-4">
      <Notice tone="bad">
        <p>
          {describe(error)} {nearest.size > 0 && hold.nearest}
        </p>
        <TimeButtons
          slots={others.filter((slot) => nearest.has(slot))}
          timeZone={order.timeZone}
          show="date"
          onPick={(slot) => choose({ time: slot.startsAt }, "replace")}
        />
        <ChoiceLink to={BACK_TO.time} className="inline-block py-1 font-medium underline underline-offset-2">
          {hold.seeAll}
        </ChoiceLink>
      </Notice>
    </div>
  );
}

/** Leaves for the page of a booking that is made, and starts this tab afresh. */
export function Booked({ paths }: { paths: PathsAfterBooking }): ReactNode {
  const [router, address] = [useRouter(), useCarried()(nextPathOf(paths))];
  useEffect(() => {
    holdToken.forget();
    typedDetails.forget();
    router.replace(address);
  }, [router, address]);
  return <Notice tone="good">{useWords().details.booked}</Notice>;
}

interface Props {
  hold: Hold & { renew: () => void };
  order: Order;
  startsAt: string;
}

export function HoldStatus({ hold, ...wanted }: Props): ReactNode {
  const [words, describe] = [useWords(), useFailureWords()];
  if (hold.state === "taking") return <Quiet>{words.hold.taking}</Quiet>;
  if (hold.state === "booked") return <Booked paths={hold.paths} />;
  if (hold.state === "held") return <Countdown {...hold} />;
  if (refusalOf(hold.error).code === "SLOT_UNAVAILABLE") return <Lost {...wanted} error={hold.error} />;
  return (
    <Notice tone="warning">
      <p>
        {words.hold.failed} {describe(hold.error)}
      </p>
      <Button size="small" className="text-ink" onClick={hold.renew}>
        {words.ui.tryAgain}
      </Button>
    </Notice>
  );
}
