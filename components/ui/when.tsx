import type { ReactNode } from "react";
import { formatSpan, zoneCity } from "@/lib/time/format";
import type { Instant } from "@/lib/time/zones";

/** A span of time with its zone named. A line never breaks inside "09:00–10:00". */
export function When({
  span,
  timeZone,
}: {
  span: { startsAt: Instant; endsAt: Instant };
  timeZone: string;
}): ReactNode {
  const text = formatSpan(span, timeZone);
  const lastWord = text.lastIndexOf(" ") + 1;
  return (
    <>
      {text.slice(0, lastWord)}
      <span className="whitespace-nowrap">{text.slice(lastWord)}</span>{" "}
      <span className="block font-normal text-muted">{zoneCity(timeZone)} time</span>
    </>
  );
}
