import { type Branding, brandingOf, type Questions, termsOf } from "@/lib/storefront";
import { fullName } from "@/lib/words";
import type { Scope } from "@/server/auth/scope";
import { findBooking } from "@/server/bookings/booking-record";
import { customerFacts, type CustomerFacts, portalOfBooking } from "@/server/bookings/customer-view";
import { organizationNameOf } from "@/server/bookings/invitation";
import { fieldsOfBooking } from "@/server/bookings/update-booking";
import { db } from "@/server/platform/database";
import { found } from "@/server/platform/errors";
import { documentsOf } from "@/server/portals/legal-documents";
import { findEntry } from "./entry-record";

/** What an offer's link shows. */
export interface OfferView extends CustomerFacts {
  organizationName: string;
  branding: Branding | null;
  expiresAt: string;
  questions: Pick<Questions, "fields" | "terms" | "allowsAttendees" | "needsApproval">;
}

export async function offerView(scope: Scope, entryId: string): Promise<OfferView> {
  const entry = await findEntry(db(), scope, entryId);
  const hold = await findBooking(db(), scope, found(entry.bookingId, "LINK_NOT_FOUND"));
  const portal = await portalOfBooking(hold);
  const { allowsAttendees = false, needsApproval = false } = portal ?? {};
  return {
    ...customerFacts(hold, portal),
    name: fullName(entry.customer),
    organizationName: await organizationNameOf(hold),
    branding: portal && brandingOf(portal),
    expiresAt: entry.lapsesAt.toISOString(),
    questions: {
      ...{ allowsAttendees, needsApproval },
      fields: await fieldsOfBooking(db(), scope, hold),
      terms: portal ? termsOf(await documentsOf(db(), portal.id)) : [],
    },
  };
}
