import { addressesFor, type Channel, type Notification, type Reachable, type RecipientType } from "@/lib/messages";
import type { Organization } from "@/prisma/generated/client";

export interface Delivery {
  organization: Organization;
  kind: Notification;
  open: readonly Channel[];
  /** Staff have asked for just this message, so it is sent even if its kind is muted. */
  isAskedFor?: boolean;
}

export function isMuted(type: RecipientType, { organization, kind, isAskedFor }: Omit<Delivery, "open">): boolean {
  return !isAskedFor && organization.mutedNotifications.includes(`${kind}.${type}`);
}

/** Where a notification goes. Both the sending and the screens that promise it ask here. */
export function addressesOf(
  person: Reachable & { type: RecipientType },
  delivery: Delivery,
): { channel: Channel; address: string }[] {
  if (isMuted(person.type, delivery)) return [];
  const usual = person.type === "CUSTOMER" ? delivery.organization.defaultChannelPreference : null;
  return addressesFor({ ...person, channelPreference: person.channelPreference ?? usual }, delivery.open, "one");
}
