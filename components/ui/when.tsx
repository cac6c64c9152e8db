import type { ReactNode } from "react";
import type { OpenSpan } from "@/lib/time/format";
import { useLocale } from "./locale";

/** A span of time with its zone named. A line never breaks inside "09:00–10:00". */
export function When({ span, timeZone }: { span: OpenSpan; timeZone: string }): ReactNode {
  const locale = useLocale();
  const text = locale.span(span, timeZone);
  const lastWord = text.lastIndexOf(" ") + 1;
  return (
    <>
      {text.slice(0, lastWord)}
      <span className="whitespace-nowrap">{text.slice(lastWord)}</span>{" "}
      <span className="block font-normal text-muted">{locale.zone(timeZone)}</span>
    </>
  );
}
