"use client";

import { Globe } from "lucide-react";
import dynamic from "next/dynamic";
import { useState, type ReactNode } from "react";
import { Labelled } from "@/components/ui/field";
import { useLocale } from "@/components/ui/locale";
import { Skeleton } from "@/components/ui/states";

// Few change the zone, and its picker is a fifth of the calendar's scripts.
const TimeZoneInput = dynamic(() => import("@/components/ui/combobox").then((file) => file.TimeZoneInput), {
  loading: () => <Skeleton className="h-9" />,
});

export function ZoneChoice({ timeZone, onChange }: { timeZone: string; onChange: (zone: string) => void }): ReactNode {
  const { words, zone } = useLocale();
  const [changing, setChanging] = useState(false);
  if (changing) {
    return (
      <Labelled label={words.calendar.timeZone}>
        {(wiring) => (
          <TimeZoneInput {...wiring} autoFocus className="@xl:max-w-64" value={timeZone} onChange={onChange} />
        )}
      </Labelled>
    );
  }
  return (
    <p className="flex h-fit items-center gap-2 text-muted">
      <Globe className="size-4" />
      {zone(timeZone)}
      <button
        type="button"
        aria-label={words.calendar.changeZone}
        className="p-1.5 text-[0.8125rem] link"
        onClick={() => setChanging(true)}
      >
        {words.ui.change}
      </button>
    </p>
  );
}
