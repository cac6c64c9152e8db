import { RELEASED_STATUSES } from "@/lib/booking-status";
import { languageOf } from "@/lib/i18n/languages";
import { type Locale, localeOf } from "@/lib/i18n/locale";
import { ORDER_WORDS } from "@/lib/i18n/orders";
import { LIMITS } from "@/lib/limits";
import { CHANNELS } from "@/lib/messages";
import { formatAmount, type Money } from "@/lib/money";
import { documentLineLabel, documentSums, lineLabel } from "@/lib/order-words";
import type { DocumentType } from "@/lib/payments";
import type { Order, OrderDocument } from "@/lib/schemas/orders";
import { forSms } from "@/lib/sms";
import { addressesOf } from "@/server/messaging/addresses";
import { getChannels } from "@/server/messaging/channels";
import { frameOf } from "@/server/messaging/compose";
import { post } from "@/server/messaging/post";
import { db } from "@/server/platform/database";
import { type EmailContent, emailHtml, emailText } from "@/server/platform/email-layout";
import { type OrderMail, presentDocument, sumOfShares } from "@/server/sales/documents";
import { type OrderRecord, presentOrder, readOrder } from "@/server/sales/order-record";
import { inLanguage } from "@/server/templates/values";
import { mailRefundAlert } from "./refund-alert";
import { isProcessing, payableNow } from "./stripe/sessions";

type Letter = Omit<EmailContent, "sender">;
type Fact = [label: string, value: string];

function factsOf(
  bookings: OrderDocument["bookings"],
  { language, instant, list }: Locale,
  type?: DocumentType,
): Fact[] {
  const money = (amount: Money) => formatAmount(amount, language);
  return bookings.flatMap(({ reference, serviceNames, startsAt, timeZone, lines, isPart }) => {
    const priced = lines.map(
      (line) =>
        `${type ? documentLineLabel(line, type, isPart, language) : lineLabel(line, language)}: ${money(line.total)}`,
    );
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
    facts: [...factsOf(document.bookings, locale, document.type), ...documentSums(document, locale)],
    action: { label: words.print, url: inLanguage(document.url, locale.language) },
  };
}

function orderLetter(order: Order, dueNow: Money, locale: Locale): Letter {
  const { language } = locale;
  const words = ORDER_WORDS[language];
  const { reference, expiresAt, paymentUrl, bookings, charged, paid, balance } = order;
  const action = { label: words.seeOrder, url: inLanguage(order.url, language) };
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
  if (dueNow.amount > 0) facts.push([words.dueNow, formatAmount(dueNow, language)]);
  return { heading: words.payToConfirm, paragraphs, facts, action: { ...action, label: words.payNow } };
}

/** None where there is no longer anything to say. */
function letterFor(record: OrderRecord, mail: OrderMail, seller: string, locale: Locale): Letter | undefined {
  if (mail.documentId) return documentLetter(presentDocument(record, mail.documentId), locale);
  const [order, words] = [presentOrder(record), ORDER_WORDS[locale.language]];
  const action = { label: words.seeOrder, url: inLanguage(order.url, locale.language) };
  const dueNow = { amount: sumOfShares(payableNow(record)), currency: record.currency };
  switch (mail.about) {
    case "LATE":
      return { heading: words.late, paragraphs: [words.lateLead], facts: factsOf(order.bookings, locale), action };
    case "EXPIRED": {
      const facts = factsOf(
        order.bookings.filter(({ status }) => status === "EXPIRED"),
        locale,
      );
      return { heading: words.statuses.EXPIRED, paragraphs: [words.expiredLead], facts, action };
    }
    case "REFUND_FAILED": {
      const refund = order.payments.find(({ id }) => id === mail.paymentId);
      const facts: Fact[] = refund ? [[words.amount, formatAmount(refund.amount, locale.language)]] : [];
      return { heading: words.refundFailed, paragraphs: [words.refundFailedLead(seller)], facts, action };
    }
    case "UNPAID": {
      const isAwaited = order.status === "PENDING_PAYMENT" && dueNow.amount > 0 && !isProcessing(record);
      return isAwaited ? orderLetter(order, dueNow, locale) : undefined;
    }
    default:
      return orderLetter(order, dueNow, locale);
  }
}

/** These ask for something or bring bad news, and so go where a confirmation would. The others are too long for an SMS. */
const NOTICES: OrderMail["about"][] = ["UNPAID", "EXPIRED", "LATE", "REFUND_FAILED"];

export async function mailOrder(mail: OrderMail): Promise<void> {
  const { orderId, about, documentId, key } = mail;
  const order = await readOrder(db(), orderId);
  if (about === "REFUND_ALERT") return mailRefundAlert(order, mail.paymentId, key);
  const { organization, ...customer } = await db().customer.findUniqueOrThrow({
    where: { id: order.customerId },
    include: { organization: true },
  });
  const language = languageOf(order.language ?? customer.language) ?? "en";
  const letter = letterFor(order, mail, organization.name, localeOf(language));
  if (!letter) return;
  const takesSms = NOTICES.includes(about) && (await getChannels(order)).open.includes("SMS");
  // Without a mail server the outbox is the only copy, so email is written all the same.
  const open = CHANNELS.filter((channel) => (channel === "SMS" ? takesSms : organization.sendsEmail));
  const addresses = addressesOf(
    { ...customer, type: "CUSTOMER" },
    { organization, open, kind: "CONFIRMED", isAskedFor: true },
  );

  const content = { ...(await frameOf(organization, order.portalId)), language, ...letter };
  const sms = [`${organization.name}: ${letter.heading}.`, ...letter.paragraphs, letter.action?.url].join(" ");
  const versions = {
    EMAIL: {
      key,
      subject: `${letter.heading} · ${organization.name}`,
      text: emailText(content),
      html: emailHtml(content),
    },
    SMS: { key: `${key} sms`, subject: "", text: forSms(sms, LIMITS.smsLength), html: "" },
  };
  await post(
    addresses.map(({ channel, address }) => ({
      ...versions[channel],
      organizationId: organization.id,
      kind: documentId ? "RECEIPT" : "ORDER",
      channel,
      recipient: address,
      customerId: customer.id,
      bookingId: order.items[0]?.bookingId,
      invitation: "",
    })),
  );
}
