import { type Answer, isFileValue } from "@/lib/custom-fields";
import { managePath } from "@/lib/paths";
import { accountScope, tenant } from "@/server/auth/scope";
import { ownRecords, type Session } from "@/server/auth/session";
import { bookingInclude } from "@/server/bookings/booking-record";
import { customerFacts } from "@/server/bookings/customer-view";
import { maskedCpr } from "@/server/customers/cpr";
import { getCustomer } from "@/server/customers/customers";
import { presentAnswers } from "@/server/fields/answers";
import { getOrganization } from "@/server/organizations/settings";
import { now } from "@/server/platform/clock";
import { db } from "@/server/platform/database";
import { absoluteUrl } from "@/server/platform/urls";
import { orderInclude, presentOrder } from "@/server/sales/order-record";
import { passesOf } from "@/server/sales/passes";
import { describeLogin } from "@/server/sign-in/login";
import type { Download } from "@/server/uploads/uploads";
import { entryInclude, presentEntries } from "@/server/waitlist/entry-record";
import { tellsHiddenDuration } from "./overview";

/** An answer that is a file gets the address at which its owner can fetch it. */
function withAddresses(answers: Answer[], folder: string): object[] {
  return answers.map((answer) =>
    isFileValue(answer.value) ? { ...answer, url: absoluteUrl(`${folder}/${answer.value.id}`) } : answer,
  );
}

async function heldBy(session: Session, customerId: string): Promise<object> {
  const scope = await accountScope(session, customerId);
  const { answers, notes, ...profile } = await getCustomer(scope, customerId);
  const where = { ...tenant(scope), customerId };
  const [organization, bookings, entries, messages, cpr] = await Promise.all([
    getOrganization(scope),
    db().booking.findMany({ where, include: { ...bookingInclude, portal: true }, orderBy: { startsAt: "asc" } }),
    db().waitlistEntry.findMany({ where, include: { ...entryInclude, portal: true }, orderBy: { serial: "asc" } }),
    db().message.findMany({
      where: { ...where, text: { not: "" } },
      select: { recipient: true, subject: true, text: true, createdAt: true },
      orderBy: { createdAt: "asc" },
    }),
    maskedCpr(scope, customerId),
  ]);
  const orders = await db().order.findMany({ where, include: orderInclude, orderBy: { id: "asc" } });
  const record = await db().customer.findUniqueOrThrow({ where: { id: customerId } });
  const shown = presentAnswers(record.answers, { toCustomer: true });
  return {
    organization: organization.name,
    profile: { ...profile, cpr, answers: withAddresses(shown, `/account/files/${customerId}`) },
    bookings: bookings.map((booking) => {
      const facts = customerFacts(booking, booking.portal);
      const { notes, phone, cancellationReason, createdAt, manageToken } = booking;
      return {
        ...facts,
        notes,
        phone,
        cancellationReason,
        createdAt,
        answers: withAddresses(facts.answers, `${managePath(manageToken)}/files`),
      };
    }),
    orders: orders.map((order) => {
      const { reference, status, createdAt, charged, paid, refunded, documents, url } = presentOrder(order);
      const given = presentAnswers(order.answers, { toCustomer: true });
      // A portal may keep its prices to itself.
      const isShown =
        paid.amount + refunded.amount > 0 ||
        !bookings.some(({ portal }) => portal?.id === order.portalId && !portal.showsPrices);
      return {
        reference,
        status,
        createdAt,
        answers: given,
        ...(isShown && { charged, paid, refunded, documents, url }),
      };
    }),
    passes: await passesOf(db(), [customerId]),
    waitlist: (await presentEntries(entries)).map(({ customer, offer, ...entry }, index) =>
      entries[index] && tellsHiddenDuration(entries[index]) ? { ...entry, endsAt: undefined } : entry,
    ),
    messages,
  };
}

/** All that the customer has given or been told, at every organization in which the session counts. */
export async function exportAccount(session: Session): Promise<Download> {
  const { name, email, identities } = await describeLogin(session);
  const organizations = [];
  for (const { id } of await db().customer.findMany({ where: ownRecords(session) })) {
    organizations.push(await heldBy(session, id));
  }
  const data = { exportedAt: now(), login: { name, email, linkedAccounts: identities }, organizations };
  const bytes = new TextEncoder().encode(JSON.stringify(data, null, 2));
  return { name: "my-data.json", contentType: "application/json; charset=utf-8", bytes };
}
