"use client";

import { type ReactNode, useState } from "react";
import { useDashboard } from "@/components/dashboard/context";
import { Button } from "@/components/ui/button";
import { Labelled } from "@/components/ui/field";
import { TimeInput } from "@/components/ui/inputs";
import { instantOf } from "@/lib/time/zones";
import { isDate } from "@/lib/url-parsers";

interface Props {
  date: string;
  timeZone: string;
  onPick: (startsAt: string) => void;
}

/** Any start at all, for those who may book off the grid, in the past or over another booking. */
export function OtherTime({ date, timeZone, onPick }: Props): ReactNode {
  const [time, setTime] = useState("");
  if (!useDashboard().can("bookings:override") || !isDate(date)) return null;
  return (
    <div className="flex items-end gap-2">
      <Labelled label="Another time">
        {(wiring) => <TimeInput {...wiring} className="w-32" value={time} onChange={setTime} />}
      </Labelled>
      <Button disabled={!time} onClick={() => onPick(instantOf(date, time, timeZone))}>
        Use this time
      </Button>
    </div>
  );
}
