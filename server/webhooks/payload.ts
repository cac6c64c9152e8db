import { orderOutput } from "@/lib/schemas/orders";
import type { Event, Webhook, WebhookDelivery } from "@/prisma/generated/client";
import { type Scope, systemScope } from "@/server/auth/scope";
import { type LinkKind, withViewLinks } from "@/server/auth/view-links";
import type { BookingEventData, BookingState } from "@/server/bookings/booking-events";
import { findBooking, presentBooking } from "@/server/bookings/booking-record";
import { getCustomer } from "@/server/customers/customers";
import { stored } from "@/server/platform/columns";
import { db } from "@/server/platform/database";
import { nullIfRefused } from "@/server/platform/errors";
import { presentOrder, readOrder } from "@/server/sales/order-record";
import { findEntry, presentEntry } from "@/server/waitlist/entry-record";

async function bookingAt(scope: Scope, { bookingId, data }: Event): Promise<object> {
  const booking = presentBooking(await findBooking(db(), scope, bookingId ?? ""));
  const changing = ({ status, startsAt, endsAt, resources }: BookingState) => ({
    ...{ status, startsAt, endsAt, resources },
    resourceIds: resources.map(({ id }) => id),
  });
  const state = stored<BookingEventData>(data);
  // As they were then, so that each of several quick changes is told as it was.
  return { ...booking, ...changing(state), ...(state.previous && { previous: changing(state.previous) }) };
}

/** The record as its `GET` gives it, or only its id once it is gone. */
async function dataOf(event: Event): Promise<object> {
  const scope = systemScope(event.organizationId);
  if (event.bookingId) return bookingAt(scope, event);
  const { id = "", entryId, sourceId } = stored<{ id?: string; entryId?: string; sourceId?: string }>(event.data);
  if (event.type.startsWith("order.")) return orderOutput.parse(presentOrder(await readOrder(db(), id)));
  if (entryId) return (await findEntry(db(), scope, entryId).then(presentEntry, nullIfRefused)) ?? { id: entryId };
  return {
    ...((await getCustomer(scope, id).catch(nullIfRefused)) ?? { id }),
    ...(sourceId && { mergedFromId: sourceId }),
  };
}

export async function payloadOf({
  type,
  organizationId,
  createdAt,
  event,
  webhook,
}: WebhookDelivery & { event: Event | null; webhook: Webhook }): Promise<string> {
  const data = withViewLinks(event ? await dataOf(event) : {}, webhook.viewOnlyLinks as LinkKind[]);
  return JSON.stringify({ type, timestamp: event?.createdAt ?? createdAt, organizationId, data });
}
