import { formatAmount } from "@/lib/money";
import { dashboardPath } from "@/lib/paths";
import { post } from "@/server/messaging/post";
import { db } from "@/server/platform/database";
import { emailHtml, emailText, type EmailContent } from "@/server/platform/email-layout";
import { absoluteUrl } from "@/server/platform/urls";
import type { OrderRecord } from "@/server/sales/order-record";

/** Tells owners and admins of a refund that has failed, or that waits for them to mend the Stripe connection. */
export async function mailRefundAlert(order: OrderRecord, paymentId: string | undefined, key: string): Promise<void> {
  const { organizationId, reference, currency } = order;
  const refund = order.payments.find(({ id }) => id === paymentId);
  if (!refund?.error) return;
  const { name, slug, memberships } = await db().organization.findUniqueOrThrow({
    where: { id: organizationId },
    include: { memberships: { where: { role: { in: ["OWNER", "ADMIN"] } }, include: { user: true } } },
  });
  const hasFailed = refund.status === "FAILED";
  const content: EmailContent = {
    sender: name,
    heading: hasFailed ? "A refund failed" : "A refund is held up",
    paragraphs: [
      hasFailed
        ? "The customer has not got the money. Refund it again, or pay it back another way and record that."
        : "It is tried again by itself. Check the key under Settings → Payments.",
    ],
    facts: [
      ["Order", reference],
      ["Amount", formatAmount({ amount: refund.amount, currency })],
      ["Reason", refund.error],
    ],
    action: { label: "Open the order", url: absoluteUrl(dashboardPath(slug, `orders?open=${order.id}`)) },
  };
  await post(
    memberships
      .flatMap(({ user }) => user.email ?? [])
      .map((recipient) => ({
        key: `${key} ${recipient}`,
        organizationId,
        kind: "ORDER",
        recipientType: "STAFF",
        recipient,
        bookingId: order.items[0]?.bookingId,
        subject: `${content.heading}: order ${reference}`,
        text: emailText(content),
        html: emailHtml(content),
        invitation: "",
      })),
  );
}
