import { expect, test } from "vitest";
import { checkPassword } from "@/server/auth/passwords";
import { db } from "@/server/platform/database";
import { Api, atOnce, tally } from "@/test/support/api";
import { browse } from "@/test/support/browser";
import { setTime, Shop } from "@/test/support/shop";
import { staffOf } from "@/test/support/staff";
import { openInvitation } from "./accept-invitation";
import { provisionOrganization } from "./provision-organization";

const password = "a long password";

async function invite(slug: string, ownerEmail: string) {
  setTime("2027-06-01T06:00Z");
  const { inviteUrl, ...rest } = await provisionOrganization({ name: slug, slug, ownerEmail });
  const token = inviteUrl.replace("http://localhost:3000/invite/", "");
  const accept = (fields?: object) =>
    browse("organization.acceptInvitation", { token, name: "Owner", password, ...fields });
  return { ...rest, token, accept };
}

async function slugsOf(email: string) {
  const where = { memberships: { some: { userId: (await checkPassword(email, password, ""))! } } };
  return (await db().organization.findMany({ where, orderBy: { id: "asc" } })).map(({ slug }) => slug);
}

test("a new organization has no hours or limits of its own, and a slug that no other has", async () => {
  const { apiKey, organizationId: id } = await invite("new", "new@example.com");
  const limits = { hours: null, minNoticeMinutes: null, maxAdvanceDays: null, maxMinutesPerDay: null };
  expect(await new Api(apiKey).read("/organization")).toMatchObject({ id, slug: "new", ...limits });
  await expect(invite("new", "other@example.com")).rejects.toHaveProperty("code", "ALREADY_EXISTS");
});

test("an invitation makes its owner a login, once", async () => {
  const { token, accept } = await invite("once", "Anna@Example.com");
  expect(await openInvitation(token)).toMatchObject({
    organizationName: "once",
    email: "anna@example.com",
    hasLogin: false,
  });
  expect((await accept({ name: undefined })).outcome).toBe("400 name");
  expect((await accept({ token: token.toUpperCase() })).outcome).toBe("404 LINK_NOT_FOUND");

  expect(tally(await atOnce(3, () => accept()))).toEqual({ 200: 1, "404 LINK_NOT_FOUND": 2 });
  expect([await slugsOf("anna@example.com"), await openInvitation(token)]).toEqual([["once"], null]);
});

test("it lasts seven days", async () => {
  const { token, accept } = await invite("late", "late@example.com");
  setTime("2027-06-08T05:59:59Z");
  expect(await openInvitation(token)).not.toBeNull();
  setTime("2027-06-08T06:00Z");
  expect((await accept()).outcome).toBe("404 LINK_NOT_FOUND");
});

test("it needs the password of a login that exists, and never sets it", async () => {
  await (await invite("first", "bo@example.com")).accept();
  const { accept } = await invite("second", "bo@example.com");
  expect((await accept({ password: "the inviter's choice" })).outcome).toBe("400 password");
  expect(await slugsOf("bo@example.com")).toEqual(["first"]);
  expect((await accept({ name: undefined })).data).toEqual({ slug: "second" });
  expect(await slugsOf("bo@example.com")).toEqual(["first", "second"]);
});

test("a member who opens a colleague's invitation leaves it valid", async () => {
  const { token, organizationId, accept } = await invite("colleague", "colleague@example.com");
  const sam = await staffOf(await Shop.open(), null);
  await db().membership.create({ data: { organizationId, userId: sam.id, role: "USER" } });
  expect((await sam.call("organization.join", { token })).data).toEqual({ slug: "colleague" });
  expect((await accept()).status).toBe(200);
  const members = await db().membership.findMany({ where: { organizationId }, orderBy: { role: "asc" } });
  expect(members).toMatchObject([{ role: "OWNER" }, { role: "USER", userId: sam.id }]);
});
