import { expect, test } from "vitest";
import { LIMITS } from "@/lib/limits";
import { openInvitation } from "@/server/organizations/accept-invitation";
import { db } from "@/server/platform/database";
import { atOnce, succeeded, tally } from "@/test/support/api";
import { browse } from "@/test/support/browser";
import { setTime, Shop } from "@/test/support/shop";
import { newEmail, useOutsideServices, withSettings } from "@/test/support/sign-in";
import { staffOf, tokenIn } from "@/test/support/staff";
import { Visitor } from "@/test/support/visitor";
import { setOperator, updateInstallation } from "./installation";

const outside = useOutsideServices();

async function operatedShop() {
  const shop = await Shop.open();
  const [id, operator] = [shop.organizationId, await staffOf(shop, null, { isOperator: true })];
  const none = { maxBookingsPerMonth: null, maxMembers: null, apiAccess: true };
  return {
    shop,
    operator,
    setQuotas: (quotas: object) => succeeded(operator.call("operator.setQuotas", { id, ...none, ...quotas })),
    suspend: (suspended: boolean) => succeeded(operator.call("operator.setSuspended", { id, suspended })),
  };
}

test("an operator is named by address, and is none in a session that an organization's provider began", async () => {
  const shop = await Shop.open();
  const { id: userId, email, outcome } = await staffOf(shop, "OWNER");
  await expect(setOperator(newEmail(), true)).rejects.toThrow("No login has this address");
  await setOperator(email, true);
  expect(await outcome("operator.installation")).toBe("200");
  const { id: identityId } = await db().identity.create({
    data: { userId, organizationId: shop.organizationId, method: "AZURE_AD", subject: userId, label: "Work" },
  });
  await db().session.updateMany({ where: { userId }, data: { identityId } });
  expect([await outcome("operator.installation"), await outcome("members.me")]).toEqual(["403 FORBIDDEN", "200"]);
});

test("the operator invites an owner only to an organization that has nobody", async () => {
  const { shop, operator } = await operatedShop();
  const [mistyped, email] = [newEmail(), newEmail()];
  await succeeded(operator.call("operator.createOrganization", { name: "Fresh", slug: "fresh", ownerEmail: mistyped }));
  const [fresh] = (await operator.call("operator.organizations", { search: "fresh" })).data.items;
  await succeeded(operator.call("operator.inviteOwner", { id: fresh!.id, email }));
  const invitationOf = async (to: string) => openInvitation(tokenIn((await outside.mailTo(to))[0]?.text));
  expect([await invitationOf(mistyped), await invitationOf(email)]).toMatchObject([
    null,
    { organizationName: "Fresh" },
  ]);

  await staffOf(shop, "OWNER");
  expect(await operator.outcome("operator.inviteOwner", { id: shop.organizationId, email })).toBe("403 FORBIDDEN");
});

test("a suspension shuts the dashboard, the portals and the API, but lets a customer cancel", async () => {
  const { shop, suspend } = await operatedShop();
  const [owner, visitor] = [await staffOf(shop, "OWNER"), await Visitor.of(shop)];
  const token = await visitor.booked("09:00");
  const doors = async () =>
    tally([await owner.call("organization.get"), await visitor.month(), await shop.api.get("/services")]);
  await suspend(true);
  expect(await doors()).toEqual({ "403 ORGANIZATION_SUSPENDED": 3 });
  expect((await browse("manage.move", { token, startsAt: shop.at("10:00") })).outcome).toBe(
    "403 ORGANIZATION_SUSPENDED",
  );
  expect((await browse("manage.get", { token })).data).toMatchObject({ canMove: false, canCancel: true });
  expect((await browse("manage.cancel", { token })).outcome).toBe("200");
  await suspend(false);
  expect(await doors()).toEqual({ 200: 3 });
});

test("the quota of bookings holds under requests at once, and starts over each month", async () => {
  const { shop, setQuotas } = await operatedShop();
  const staff = [];
  for (let count = 0; count < 8; count++) staff.push(await shop.addColleague(`Colleague ${count}`));
  await setQuotas({ maxBookingsPerMonth: 3 });
  await succeeded(shop.hold("16:00", "not counted"));
  // Each with someone of their own, so that no other lock puts them in line.
  const replies = await Promise.all(staff.map((id) => shop.book("09:00", { resourceIds: [id] })));
  expect(tally(replies)).toEqual({ 201: 3, "422 BOOKING_QUOTA_REACHED": 5 });
  expect((await shop.hold("10:00", "late")).outcome).toBe("422 BOOKING_QUOTA_REACHED");
  expect((await shop.move(replies.find(({ status }) => status === 201)!.data, "11:00")).outcome).toBe("200");
  expect(await shop.api.read("/usage")).toEqual({
    bookings: { used: 3, limit: 3 },
    members: { used: 0, limit: null },
    apiAccess: true,
    resetsAt: "2027-07-01T00:00:00.000Z",
  });
  setTime("2027-07-01T00:00Z");
  expect((await shop.book("2027-07-02 09:00")).outcome).toBe("201");
});

test("the quota of members holds when invitations are accepted at once", async () => {
  const { shop, setQuotas } = await operatedShop();
  const owner = await staffOf(shop, "OWNER");
  const invited = await atOnce(5, async () => {
    const person = await staffOf(shop, null);
    await succeeded(owner.call("invitations.create", { email: person.email, role: "USER" }));
    return person;
  });
  const tokens: string[] = [];
  for (const { email } of invited) tokens.push(tokenIn((await outside.mailTo(email))[0]?.text));
  await setQuotas({ maxMembers: 3 });
  expect(await owner.outcome("invitations.create", { email: newEmail(), role: "USER" })).toBe(
    "422 MEMBER_QUOTA_REACHED",
  );
  const replies = await Promise.all(
    invited.map((one, index) => one.call("organization.join", { token: tokens[index] })),
  );
  expect(tally(replies)).toEqual({ 200: 2, "422 MEMBER_QUOTA_REACHED": 3 });
});

test("without API access, keys are refused and the dashboard is not", async () => {
  const { shop, setQuotas } = await operatedShop();
  await setQuotas({ apiAccess: false });
  expect((await shop.api.get("/services")).outcome).toBe("403 API_ACCESS_DISABLED");
  expect((await (await staffOf(shop, "USER")).call("organization.usage")).data.apiAccess).toBe(false);
});

test("registration is closed until opened, and then goes through a mailed link that works once", async () => {
  setTime("2027-06-01T06:00Z");
  const email = newEmail();
  expect((await browse("registration.request", { email })).outcome).toBe("403 REGISTRATION_CLOSED");
  await updateInstallation({ registrationOpen: true });
  await succeeded(browse("registration.request", { email }));
  const token = tokenIn((await outside.mailTo(email))[0]?.text);
  const complete = (slug: string) =>
    browse("registration.complete", { token, organizationName: "Own", slug, country: "DK", currency: "DKK" });

  await updateInstallation({ registrationOpen: false });
  expect((await complete("own")).outcome).toBe("403 REGISTRATION_CLOSED");
  await updateInstallation({ registrationOpen: true });
  expect((await complete((await Shop.open()).slug)).outcome).toBe("409 ALREADY_EXISTS");
  setTime("2027-06-01T07:00Z");
  expect((await complete("own")).outcome).toBe("404 LINK_NOT_FOUND");
  setTime("2027-06-01T06:59Z");
  const replies = await atOnce(3, (index) => complete(`own-${index}`));
  expect(tally(replies)).toEqual({ 200: 1, "404 LINK_NOT_FOUND": 2 });
  expect(await openInvitation(tokenIn(replies.find(({ data }) => data)?.data.inviteUrl))).toMatchObject({ email });
});

test("a help request reaches the support address, with a way to answer it, a few times an hour", async () => {
  const user = await staffOf(await Shop.open(), "USER");
  const ask = () => user.outcome("help.send", { subject: "Hours", message: "How do I close on Fridays?" });
  expect(await ask()).toBe("422 HELP_NOT_SET_UP");
  const supportEmail = newEmail();
  await updateInstallation({ registrationOpen: false, supportEmail });
  withSettings({ RATE_LIMIT_MULTIPLIER: String(1 / LIMITS.helpRequestsPerHour) });
  expect([await ask(), await ask()]).toEqual(["200", "429 RATE_LIMIT_EXCEEDED"]);
  expect(await outside.mailTo(supportEmail)).toMatchObject([
    { subject: "Help for Salon Nord: Hours", text: expect.stringContaining("Fridays"), replyTo: { text: user.email } },
  ]);
});
