import { expect, test } from "vitest";
import { LIMITS } from "@/lib/limits";
import { db } from "@/server/platform/database";
import { succeeded, tally } from "@/test/support/api";
import { setTime, Shop } from "@/test/support/shop";
import { newEmail, PASSWORD, useOutsideServices, withSettings } from "@/test/support/sign-in";
import { staffOf, tokenIn, type Staff } from "@/test/support/staff";
import { WebBrowser } from "@/test/support/web-browser";
import { openInvitation } from "./accept-invitation";

const outside = useOutsideServices();

const lastToken = async (email: string) => tokenIn((await outside.mailTo(email)).at(-1)?.text);

async function invite(by: Staff, grant: object) {
  const email = newEmail();
  const sent = await succeeded(by.call("invitations.create", { email, ...grant }));
  return { ...sent, id: (await db().invitation.findFirstOrThrow({ where: { email } })).id };
}

test("an invitation goes by mail alone, and carries its role and locations", async () => {
  const shop = await Shop.open();
  const grant = { role: "USER", locationIds: [shop.locationId] };
  const { email, url } = await invite(await staffOf(shop, "ADMIN"), grant);
  expect(url).toBeNull();
  const browser = new WebBrowser();
  await browser.call("organization.acceptInvitation", {
    token: await lastToken(email),
    name: "Ida",
    password: PASSWORD,
  });
  await browser.withPassword(email, PASSWORD);
  expect((await browser.call("members.me", undefined, shop.slug)).data).toMatchObject(grant);
});

test("without a mail server, the inviter gets the link", async () => {
  withSettings({ SMTP_URL: "" });
  const { email, url } = await invite(await staffOf(await Shop.open(), "OWNER"), { role: "ADMIN" });
  expect(await openInvitation(tokenIn(url))).toMatchObject({ email });
});

test("resending renews an invitation and ends its old link; revoking ends the new one", async () => {
  const owner = await staffOf(await Shop.open(), "OWNER");
  const { id, email } = await invite(owner, { role: "USER" });
  const first = await lastToken(email);
  setTime("2027-06-07T06:00Z");
  await succeeded(owner.call("invitations.resend", { id }));
  expect(await openInvitation(first)).toBeNull();
  const second = await lastToken(email);
  setTime("2027-06-13T06:00Z");
  expect(await openInvitation(second)).not.toBeNull();
  await succeeded(owner.call("invitations.revoke", { id }));
  expect(await openInvitation(second)).toBeNull();
});

test("a bad invitation is refused on its field", async () => {
  const shop = await Shop.open();
  const owner = await staffOf(shop, "OWNER");
  const refusal = (fields: object) =>
    owner.outcome("invitations.create", { email: newEmail(), role: "USER", ...fields });
  expect(await refusal({ locationIds: [] })).toBe("400 locationIds");
  expect(await refusal({ role: "ADMIN", locationIds: [shop.locationId] })).toBe("400 locationIds");
  expect(await refusal({ role: "RESOURCE" })).toBe("400 resourceId");
  expect(await refusal({ resourceId: shop.staffId })).toBe("400 resourceId");
  expect(await refusal({ email: owner.email.toUpperCase() })).toBe("409 ALREADY_EXISTS");
  expect(await refusal({ email: "owner@example.com" })).toBe("409 ALREADY_EXISTS");
});

test("an organization sends only so many invitations an hour", async () => {
  const owner = await staffOf(await Shop.open(), "OWNER");
  withSettings({ RATE_LIMIT_MULTIPLIER: String(1 / LIMITS.invitationsPerHour) });
  const { id } = await invite(owner, { role: "USER" });
  expect(await owner.outcome("invitations.resend", { id })).toBe("429 RATE_LIMIT_EXCEEDED");
});

test("an admin promotes a user, but makes no owner and touches no owner or other admin", async () => {
  const shop = await Shop.open();
  const [owner, admin, user] = [
    await staffOf(shop, "OWNER"),
    await staffOf(shop, "ADMIN"),
    await staffOf(shop, "USER"),
  ];
  const ownersInvitation = await invite(owner, { role: "OWNER" });
  expect(await admin.outcome("members.update", { id: user.id, role: "OWNER" })).toBe("403 FORBIDDEN");
  expect(await admin.outcome("members.update", { id: user.id, role: "ADMIN" })).toBe("200");
  const outcomes = [
    await admin.outcome("members.update", { id: admin.id, role: "OWNER" }),
    await admin.outcome("members.update", { id: owner.id, role: "USER" }),
    await admin.outcome("members.update", { id: user.id, role: "USER" }),
    await admin.outcome("members.remove", { id: owner.id }),
    await admin.outcome("members.remove", { id: user.id }),
    await admin.outcome("invitations.create", { email: newEmail(), role: "OWNER" }),
    await admin.outcome("invitations.resend", { id: ownersInvitation.id }),
    await admin.outcome("invitations.revoke", { id: ownersInvitation.id }),
  ];
  expect(outcomes).toEqual(outcomes.map(() => "403 FORBIDDEN"));
});

test("a change holds from the next request, withdraws the member's invitations, and takes them from Entra", async () => {
  const shop = await Shop.open();
  const [owner, admin] = [await staffOf(shop, "OWNER"), await staffOf(shop, "ADMIN")];
  const { email } = await invite(admin, { role: "ADMIN" });
  await db().membership.updateMany({ where: { userId: admin.id }, data: { managedByEntra: true } });
  const listed = async () => (await owner.call("members.list", { search: admin.email })).data.items;
  expect(await listed()).toMatchObject([{ role: "ADMIN", managedByEntra: true }]);

  await succeeded(owner.call("members.update", { id: admin.id, role: "USER" }));
  expect(await admin.outcome("members.list", {})).toBe("403 FORBIDDEN");
  expect(await listed()).toMatchObject([{ role: "USER", managedByEntra: false }]);
  expect(await openInvitation(await lastToken(email))).toBeNull();

  await succeeded(owner.call("members.remove", { id: admin.id }));
  expect(await admin.outcome("bookings.list", {})).toBe("404 ORGANIZATION_NOT_FOUND");
});

test("the last owner cannot be demoted or removed", async () => {
  const owner = await staffOf(await Shop.open(), "OWNER");
  expect(await owner.outcome("members.update", { id: owner.id, role: "ADMIN" })).toBe("409 LAST_OWNER");
  expect(await owner.outcome("members.remove", { id: owner.id })).toBe("409 LAST_OWNER");
});

test.each<[string, (self: Staff, next: Staff) => Promise<{ outcome: string }>]>([
  ["leave", (self) => self.call("members.leave")],
  ["step down", (self) => self.call("members.update", { id: self.id, role: "USER" })],
  ["remove each other", (self, next) => self.call("members.remove", { id: next.id })],
  ["demote each other", (self, next) => self.call("members.update", { id: next.id, role: "ADMIN" })],
])("one of two owners remains when both %s at once", async (_, act) => {
  const shop = await Shop.open();
  const where = { organizationId: shop.organizationId, role: "OWNER" } as const;
  for (let round = 0; round < 3; round++) {
    await db().membership.deleteMany({ where });
    const [one, other] = [await staffOf(shop, "OWNER"), await staffOf(shop, "OWNER")];
    expect(tally(await Promise.all([act(one, other), act(other, one)]))[200]).toBe(1);
    expect(await db().membership.count({ where })).toBe(1);
  }
});

test("a member of staff's logins are found by their role or their address, and named only to who manages members", async () => {
  const shop = await Shop.open();
  const [owner, user] = [await staffOf(shop, "OWNER"), await staffOf(shop, "USER")];
  const anna = await staffOf(shop, "RESOURCE", { resourceId: shop.staffId });
  await shop.api.change(`/resources/${shop.staffId}`, { email: user.email });
  const logins = async ({ call }: typeof owner) => (await call("members.ofResource", { id: shop.staffId })).data;
  expect((await logins(owner)).toSorted((a, b) => a.role.localeCompare(b.role))).toMatchObject([
    { id: anna.id, name: anna.email, isTied: true },
    { id: user.id, isTied: false },
  ]);
  expect(await logins(user)).toMatchObject([{ id: anna.id, name: "Anna" }]);
});
