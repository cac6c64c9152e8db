import { RELEASED_STATUSES } from "@/lib/booking-status";
import { languageOf } from "@/lib/i18n/languages";
import { type Locale, localeOf } from "@/lib/i18n/locale";
import { ORDER_WORDS } from "@/lib/i18n/orders";
import { formatAmount, type Money } from "@/lib/money";
import { documentSums, lineLabel } from "@/lib/order-words";
import type { Order, OrderDocument } from "@/lib/schemas/orders";
import { frameOf } from "@/server/messaging/compose";
import { post } from "@/server/messaging/post";
import { db } from "@/server/platform/database";
import { type EmailContent, emailHtml, emailText } from "@/server/platform/email-layout";
import { type OrderMail, presentDocument } from "@/server/sales/documents";
import { presentOrder, readOrder } from "@/server/sales/order-record";
import { inLanguage } from "@/server/templates/values";

type Letter = Omit<EmailContent, "sender">;
type Fact = [label: string, value: string];

function factsOf(bookings: OrderDocument["bookings"], { language, instant, list }: Locale): Fact[] {
  const money = (amount: Money) => formatAmount(amount, language);
  return bookings.flatMap(({ reference, serviceNames, startsAt, timeZone, lines }) => {
    const priced = lines.map((line) => `${lineLabel(line, language)}: ${money(line.total)}`);
    return [
      [
        reference,
        [`${list(serviceNames)}, ${instant(startsAt, timeZone, { width: "short" })}`, ...priced].join("\n"),
      ] satisfies Fact,
    ];
  });
}

function documentLetter(document: OrderDocument, locale: Locale): Letter {
  const words = ORDER_WORDS[locale.language];
  return {
    heading: `${words.documents[document.type]} ${document.number}`,
    paragraphs: document.seller.details ? [document.seller.details] : [],
    facts: [...factsOf(document.bookings, locale), ...documentSums(document, locale)],
    action: { label: words.print, url: inLanguage(document.url, locale.language) },
  };
}

function orderLetter(order: Order, about: OrderMail["about"], locale: Locale): Letter {
  const { language } = locale;
  const words = ORDER_WORDS[language];
  const { reference, expiresAt, paymentUrl, bookings, charged, paid, balance } = order;
  const action = { label: words.seeOrder, url: inLanguage(order.url, language) };
  if (about === "LATE")
    return { heading: words.late, paragraphs: [words.lateLead], facts: factsOf(bookings, locale), action };
  const sums = [
    [words.total, charged],
    [words.paid, paid],
    [words.left, balance],
  ] as const;
  const facts = [
    ...factsOf(
      bookings.filter(({ status }) => !RELEASED_STATUSES.includes(status)),
      locale,
    ),
    ...sums.map(([label, amount]): Fact => [label, formatAmount(amount, language)]),
  ];
  if (!expiresAt || !paymentUrl)
    return { heading: words.order(reference), paragraphs: [words.statuses[order.status]], facts, action };
  const timeZone = bookings[0]?.timeZone ?? "UTC";
  const paragraphs = [
    words.payBy(`${locale.instant(expiresAt, timeZone, { year: false })} (${locale.zone(timeZone)})`),
  ];
  return { heading: words.payToConfirm, paragraphs, facts, action: { ...action, label: words.payNow } };
}

export async function mailOrder({ orderId, about, documentId, key }: OrderMail): Promise<void> {
  const order = await readOrder(db(), orderId);
  const { organization, ...customer } = await db().customer.findUniqueOrThrow({
    where: { id: order.customerId },
    include: { organization: true },
  });
  if (!customer.email || !organization.sendsEmail || customer.channelPreference === "NONE") return;
  const language = languageOf(order.language ?? customer.language) ?? "en";
  const locale = localeOf(language);
  const letter = documentId
    ? documentLetter(presentDocument(order, documentId), locale)
    : orderLetter(presentOrder(order), about, locale);
  const content = { ...(await frameOf(organization, order.portalId)), language, ...letter };
  await post([
    {
      ...{ key, organizationId: organization.id, kind: documentId ? "RECEIPT" : "ORDER", recipient: customer.email },
      ...{ customerId: customer.id, bookingId: order.items[0]?.bookingId, invitation: "" },
      ...{ subject: `${letter.heading} · ${organization.name}`, text: emailText(content), html: emailHtml(content) },
    },
  ]);
}
