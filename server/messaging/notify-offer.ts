import { languageOf } from "@/lib/i18n/languages";
import { localeOf } from "@/lib/i18n/locale";
import { offerPath } from "@/lib/paths";
import { systemScope } from "@/server/auth/scope";
import { stateOf } from "@/server/bookings/booking-events";
import { findBooking } from "@/server/bookings/booking-record";
import { portalOfBooking } from "@/server/bookings/customer-view";
import { organizationNameOf } from "@/server/bookings/invitation";
import { stored } from "@/server/platform/columns";
import { db } from "@/server/platform/database";
import { entryInclude, stillOpen } from "@/server/waitlist/entry-record";
import { composeEmail } from "./compose";
import { deliver, giveUp, type Attempt } from "./deliver";

export async function notifyOffer(eventId: string, attempt: Attempt): Promise<void> {
  const row = await db().event.findUniqueOrThrow({ where: { id: eventId } });
  const { entryId, holdId } = stored<{ entryId: string; holdId: string }>(row.data);
  const entry = await db().waitlistEntry.findFirst({
    where: { id: entryId, bookingId: holdId, ...stillOpen(["OFFERED"]) },
    include: entryInclude,
  });
  if (!entry?.bookingId || !entry.offerToken) return giveUp(eventId, "Given up, since the offer has ended.");
  const { customer, bookingId, offerToken, lapsesAt, location } = entry;
  if (!customer.email) return;

  const booking = await findBooking(db(), systemScope(row.organizationId), bookingId);
  const locale = localeOf(languageOf(entry.language ?? customer.language) ?? "en");
  const { mail } = locale.words;
  const until = `${locale.instant(lapsesAt, location.timeZone, { year: false })} (${locale.zone(location.timeZone)})`;
  const email = composeEmail({
    occasion: "offered",
    booking,
    event: stateOf(booking),
    portal: await portalOfBooking(booking),
    sender: await organizationNameOf(booking),
    locale,
    paragraphs: [mail.offerGreeting(customer.firstName, until)],
    action: { label: mail.answerOffer, path: offerPath(offerToken) },
  });
  await deliver(row, { bookingId, recipient: customer.email, ...email }, attempt);
}
