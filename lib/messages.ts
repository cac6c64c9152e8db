export const NOTIFICATIONS = [
  "CONFIRMED",
  "REQUESTED",
  "APPROVED",
  "DECLINED",
  "MOVED",
  "CHANGED",
  "CANCELLED",
  "REMINDER",
  "FOLLOW_UP",
  "OFFERED",
] as const;
export type Notification = (typeof NOTIFICATIONS)[number];

export const RECIPIENT_TYPES = ["CUSTOMER", "ATTENDEE", "STAFF"] as const;
export type RecipientType = (typeof RECIPIENT_TYPES)[number];

export const CHANNELS = ["EMAIL", "SMS"] as const;
export type Channel = (typeof CHANNELS)[number];

export const CHANNEL_PREFERENCES = ["EMAIL", "SMS", "BOTH", "NONE"] as const;
export type ChannelPreference = (typeof CHANNEL_PREFERENCES)[number];

export const MESSAGE_KINDS = [...NOTIFICATIONS, "ORDER", "RECEIPT", "CAMPAIGN", "TEST"] as const;
export type MessageKind = (typeof MESSAGE_KINDS)[number];

/** An offer is for a time that nobody has booked yet, and so has no attendees. */
export function recipientsOf(event: Notification | "INVITATION"): RecipientType[] {
  return RECIPIENT_TYPES.filter((recipient) => event !== "OFFERED" || recipient !== "ATTENDEE");
}

/** Attendees are known by their email address alone. */
export function templateChannelsOf(
  event: Notification | "INVITATION",
  recipient: RecipientType,
): (Channel | "CALENDAR")[] {
  if (event === "INVITATION") return ["CALENDAR"];
  return recipient === "ATTENDEE" ? ["EMAIL"] : [...CHANNELS];
}

export type Mutable = `${Notification}.${RecipientType}`;
export const MUTABLE: Mutable[] = NOTIFICATIONS.flatMap((event) =>
  recipientsOf(event).map((recipient) => `${event}.${recipient}` as const),
);

/** Those that a campaign has words for. */
export function channelsOf({ body, sms }: { body?: string; sms?: string }): Channel[] {
  return CHANNELS.filter((channel) => (channel === "EMAIL" ? body : sms));
}

export interface Reachable {
  email: string | null;
  phone?: string | null;
  channelPreference?: ChannelPreference | null;
}

/**
 * Where a message goes, among the channels that are `open` for it. Someone who prefers SMS and cannot get one gets email.
 * Without a preference, a notification takes email if they have an address, and a campaign every channel.
 */
export function addressesFor(
  { email, phone, channelPreference: preference }: Reachable,
  open: readonly Channel[],
  unasked: "one" | "all",
): { channel: Channel; address: string }[] {
  if (preference === "NONE") return [];
  const wantsSms = preference ? preference !== "EMAIL" : unasked === "all" || !email;
  const bySms = wantsSms && phone && open.includes("SMS") ? [{ channel: "SMS" as const, address: phone }] : [];
  const wantsEmail = preference !== "SMS" || bySms.length === 0;
  return [
    ...(wantsEmail && email && open.includes("EMAIL") ? [{ channel: "EMAIL" as const, address: email }] : []),
    ...bySms,
  ];
}
