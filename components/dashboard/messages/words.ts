import type { Option } from "@/components/ui/inputs";
import type { Channel, MessageKind, RecipientType } from "@/lib/messages";

export const KIND_WORDS: Record<MessageKind | "INVITATION", string> = {
  CONFIRMED: "Confirmed",
  REQUESTED: "Requested",
  APPROVED: "Approved",
  DECLINED: "Declined",
  MOVED: "Moved",
  CHANGED: "Details changed",
  CANCELLED: "Cancelled",
  REMINDER: "Reminder",
  FOLLOW_UP: "Follow-up",
  OFFERED: "Waitlist offer",
  INVITATION: "Calendar invitation",
  ORDER: "Order",
  RECEIPT: "Receipt or invoice",
  CAMPAIGN: "Campaign",
  TEST: "Test",
};

export const RECIPIENT_WORDS: Record<RecipientType, string> = {
  CUSTOMER: "Customer",
  ATTENDEE: "Attendees",
  STAFF: "Staff",
};

export const CHANNEL_WORDS: Record<Channel | "CALENDAR", string> = { EMAIL: "Email", SMS: "SMS", CALENDAR: "Calendar" };

export function optionsFrom<Value extends string>(
  values: readonly Value[],
  words: Record<Value, string>,
): Option<Value>[] {
  return values.map((value) => ({ value, label: words[value] }));
}
