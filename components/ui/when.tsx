import type { ReactNode } from "react";
import type { OpenSpan } from "@/lib/time/format";
import { useLocale } from "./locale";

/** A line never breaks inside "09:00–10:00". */
export function SpanText({ text }: { text: string }): ReactNode {
  const lastWord = text.lastIndexOf(" ") + 1;
  return (
    <>
      {text.slice(0, lastWord)}
      <span className="whitespace-nowrap">{text.slice(lastWord)}</span>
    </>
  );
}

/** A span of time with its zone named. */
export function When({ span, timeZone }: { span: OpenSpan; timeZone: string }): ReactNode {
  const locale = useLocale();
  return (
    <>
      <SpanText text={locale.span(span, timeZone)} />{" "}
      <span className="block font-normal text-muted">{locale.zone(timeZone)}</span>
    </>
  );
}
