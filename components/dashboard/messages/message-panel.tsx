import { useQuery } from "@tanstack/react-query";
import { Send } from "lucide-react";
import type { ReactNode } from "react";
import { useApi, useQueries } from "@/components/api";
import { useDashboard, useHomeZone } from "@/components/dashboard/context";
import { ActionButton } from "@/components/ui/action-button";
import { Facts } from "@/components/ui/card";
import { Dialog } from "@/components/ui/dialog";
import { Badge, type Tone } from "@/components/ui/notice";
import { Loaded } from "@/components/ui/states";
import type { Message } from "@/lib/schemas/messages";
import { formatInstant } from "@/lib/time/format";
import { LetterView } from "./letter-view";
import { KIND_WORDS } from "./words";

export const STATES: Record<Message["status"], { label: string; tone: Tone }> = {
  PENDING: { label: "Sending", tone: "warning" },
  SENT: { label: "Sent", tone: "good" },
  NOT_SENT: { label: "Not sent", tone: "neutral" },
  FAILED: { label: "Failed", tone: "bad" },
  DROPPED: { label: "Dropped", tone: "neutral" },
};

export const LIVE = { refetchInterval: 3000 };

export function MessageState({ status, retryAt }: Pick<Message, "status" | "retryAt">): ReactNode {
  return <Badge tone={STATES[status].tone}>{retryAt ? "Will retry" : STATES[status].label}</Badge>;
}

export function titleOf({ channel, subject, kind }: Message): string {
  return channel === "SMS" ? `SMS: ${KIND_WORDS[kind]}` : subject;
}

export function MessagePanel({ id, onClose }: { id: string; onClose: () => void }): ReactNode {
  const query = useQuery(useQueries().messages.get.queryOptions({ id }, LIVE));
  const [{ resend }, { can }, timeZone] = [useApi().messages, useDashboard(), useHomeZone()];
  const when = (instant: string | null) => instant && formatInstant(instant, timeZone, { width: "short" });
  return (
    <Dialog place="right" title={query.data ? titleOf(query.data) : "Message"} onClose={onClose}>
      <Loaded query={query}>
        {(message) => (
          <>
            <Facts
              facts={{
                To: message.recipient,
                Status: <MessageState {...message} />,
                Sent: when(message.sentAt),
                Attempts: (message.attempts > 1 || message.error) && String(message.attempts),
                [message.status === "DROPPED" ? "Why" : "Last error"]: message.error,
                "Next try": when(message.retryAt),
              }}
            />
            {can("messages:write") && message.text && (message.status !== "PENDING" || message.retryAt) && (
              <ActionButton
                className="w-fit shrink-0"
                icon={Send}
                run={() => resend.mutate({ id })}
                done="It is on its way"
              >
                {message.retryAt ? "Try now" : "Send again"}
              </ActionButton>
            )}
            {message.text && <LetterView letter={{ ...message, subject: "" }} isSms={message.channel === "SMS"} />}
          </>
        )}
      </Loaded>
    </Dialog>
  );
}
