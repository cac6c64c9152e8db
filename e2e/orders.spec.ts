import { STRIPE_KEY } from "@/scripts/stand-ins/stripe/accounts";
import { expect, test } from "./support/fixtures";
import {
  button,
  expectAccessible,
  field,
  fillDetails,
  freeTimes,
  heading,
  link,
  PHONE,
  section,
  visit,
} from "./support/screens";

const kr = (kroner: number) => ({ amount: kroner * 100, currency: "DKK" });

test.describe("on a phone", () => {
  test.use(PHONE);

  test("two bookings with an add-on and a voucher are paid a deposit for, cancelled and refunded", async ({
    page,
    clinic,
    mailbox,
  }) => {
    const email = `buyer-${clinic.portalId}@example.com`;
    await clinic.api("POST", "/stripe-account", { secretKey: STRIPE_KEY });
    await clinic.api("PATCH", `/services/${clinic.service.id}`, {
      deposit: kr(100),
      fields: [{ key: "why", type: "TEXT", label: "Reason", required: true }],
    });
    await clinic.api("POST", "/add-ons", { name: "Blood test", price: kr(100) });
    await clinic.api("POST", "/vouchers", { code: "WELCOME", percentOff: 10 });

    async function chooseTime() {
      await link(page, /Freja/).click();
      await freeTimes(page).last().click();
      await expect(heading(page, "Your details")).toBeVisible();
    }
    await visit(page, clinic.portalUrl);
    await chooseTime();
    await page.getByLabel("Blood test").check();
    await expect(page.getByText(/^Total DKK\s550/)).toBeVisible();
    await fillDetails(page, email);
    await field(page, "Reason").fill("Knee");
    await button(page, "Add another booking").click();
    await chooseTime();

    await page.reload();
    await button(page, "I have a voucher").click();
    await field(page, "Voucher code").fill("welcom");
    await button(page, "Apply").click();
    await expect(page.getByText("There is no voucher with this code.")).toBeVisible();
    await field(page, "Voucher code").fill("welcome");
    await button(page, "Apply").click();
    await expect(page.getByText(/^Total DKK\s900/)).toBeVisible();
    await expect(field(page, "Reason").first()).toHaveValue("Knee");
    await button(page, "Continue to payment").click();
    await expect(field(page, "Reason").last()).toBeFocused();
    await expectAccessible(page);
    await field(page, "Reason").last().fill("Elbow");
    await button(page, "Continue to payment").click();

    await link(page, "Back without paying").click();
    await expect(heading(page, "Waiting for your payment")).toBeVisible();
    await page.locator("next-route-announcer").waitFor({ state: "attached" });
    await button(page, /^Pay DKK\s200/).click();
    await expect(heading(page, "Test payment")).toBeVisible();
    await button(page, /^Pay DKK\s200/).click();
    await expect(heading(page, "Thank you for your order")).toBeVisible();
    await expect(page.getByText(/^Left to pay DKK\s700/)).toBeVisible();
    await expectAccessible(page);

    await visit(page, (await link(page, "Move or cancel").first().getAttribute("href"))!);
    await button(page, "Cancel").click();
    await expect(page.getByText(/Cancelling is free. DKK\s100 is paid back./)).toBeVisible();
    await button(page, "Cancel booking").click();
    await expect(page.getByText(/^Refunded DKK\s100/)).toBeVisible();

    await visit(page, (await mailbox.next(email, /^Refund receipt 1/)).links[0]!);
    await expect(page.getByText(/^Paid back DKK\s100/)).toBeVisible();
    await expectAccessible(page);
  });
});

test("the desk makes a voucher and an order, takes the money and refunds a part", async ({ desk, clinic }) => {
  await clinic.api("POST", "/vouchers", { code: "SPRING", percentOff: 10, endDate: "2027-04-30" });
  await visit(desk, clinic.dashboard("orders/vouchers"));
  await expect(button(desk, "SPRING Expired")).toBeVisible();
  await button(desk, "New voucher").click();
  await field(desk, "Code").fill("friend");
  await field(desk, "Percentage").fill("20");
  await button(desk, "Add").click();
  await expect(button(desk, "FRIEND")).toBeVisible();

  await link(desk.getByRole("main"), "Orders").click();
  await button(desk, "New order").click();
  await field(desk, "First name").fill("Karl");
  await button(desk, "Add a booking").click();
  await freeTimes(desk).last().click();
  await field(desk, "Voucher code (optional)").fill("FRIEND");
  await expect(desk.getByText(/^Total DKK\s360/)).toBeVisible();
  await expectAccessible(desk);
  await button(desk, "Place order").click();

  await button(desk, "Record payment").click();
  await button(desk, "Record").click();
  await expect(link(desk, "Receipt 1")).toBeVisible();
  await button(desk, "Refund").click();
  const refund = desk.getByRole("dialog", { name: "Refund" });
  await field(refund, "Amount").fill("400");
  await button(refund, "Refund").click();
  await expect(refund.getByText("A refund cannot be more than what was paid.")).toBeVisible();
  await field(refund, "Amount").fill("60");
  await button(refund, "Refund").click();
  await expect(link(desk, "Refund receipt 1")).toBeVisible();
  await expectAccessible(desk);

  await button(desk, "Close").click();
  await expect(desk.getByRole("row", { name: /Karl.*Paid Placed/ })).toBeVisible();

  await visit(desk, clinic.dashboard("reports"));
  await expect(section(desk, "Revenue").getByRole("definition").first()).toHaveText(/DKK\s300/);
});
