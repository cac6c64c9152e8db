import type { ReactNode } from "react";
import type { Preview } from "@/lib/schemas/message-templates";
import { segmentsOf } from "@/lib/sms";
import { countOf } from "@/lib/words";

/** An email as it looks, or the plain text of anything else. */
export function LetterView({ letter: { subject, text, html }, isSms }: { letter: Preview; isSms: boolean }): ReactNode {
  return (
    <div className="flex flex-1 flex-col gap-2">
      {subject && <p className="font-medium wrap-anywhere">{subject}</p>}
      {html ? (
        <iframe
          title="The message"
          sandbox="allow-popups allow-popups-to-escape-sandbox"
          srcDoc={html.replace("<body", '<base target="_blank"><body')}
          className="min-h-136 w-full flex-1 rounded-box border"
        />
      ) : (
        <p className="max-w-sm rounded-box bg-wash p-3 wrap-anywhere whitespace-pre-line">{text}</p>
      )}
      {isSms && (
        <p className="text-[0.8125rem] text-muted">
          {countOf(text.length, "character")}, billed as {countOf(segmentsOf(text), "SMS", "SMSes")}.
        </p>
      )}
    </div>
  );
}
