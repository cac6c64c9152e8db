import { randomUUID } from "node:crypto";
import { beforeEach, expect, test } from "vitest";
import type { Session } from "@/server/auth/session";
import { db } from "@/server/platform/database";
import { loadStorefront } from "@/server/portals/storefront";
import type { Fields } from "@/test/support/api";
import { guest, Shop } from "@/test/support/shop";
import { newEmail, useOutsideServices } from "@/test/support/sign-in";
import { askToWait, standing, waiting } from "@/test/support/waitlist";
import { WebBrowser } from "@/test/support/web-browser";

const outside = useOutsideServices();
let shop: Shop, clubId: string, memberId: string, email: string;

const enrol = (customerId: unknown) => shop.api.create(`/communities/${clubId}/members`, { customerId });

beforeEach(async () => {
  shop = await Shop.open({ service: { waitlistEnabled: true } });
  clubId = (await shop.api.create("/communities", { name: "Club" })).id;
  email = newEmail();
  memberId = (await shop.api.create("/customers", { firstName: "Mia", email })).id;
  await enrol(memberId);
  await shop.changeService({ communityIds: [clubId] });
});

async function portalOf(fields?: Fields) {
  const slug = randomUUID();
  const { id: portalId } = await shop.api.create("/portals", { name: "Book", slug, ...fields });
  const [visit, startsAt, { timeZone }] = [{ portalId, ...shop.visit }, shop.at("10:00"), shop];
  async function attempts(who: WebBrowser) {
    const [token, customer] = [randomUUID(), { firstName: "Mia", email }];
    const replies = [
      await who.call("portal.month", { ...visit, timeZone }),
      await who.call("portal.hold", { ...visit, startsAt, token }),
      await who.call("portal.book", { ...visit, startsAt, timeZone, customer, holdToken: token }),
    ];
    return [...new Set(replies.map(({ outcome }) => outcome))];
  }
  return { slug, attempts };
}

test("a restricted service is booked for members, and for others only by staff", async () => {
  expect((await shop.book("09:00")).outcome).toBe("422 MEMBERS_ONLY");
  expect(await shop.api.read("/customers")).toMatchObject([{ id: memberId, communityIds: [clubId] }]);
  expect((await shop.book("09:00", { customerId: memberId })).status).toBe(201);
  expect((await shop.book("10:00", { bookedBy: "STAFF" })).status).toBe(201);
  expect(await shop.api.read("/customers", { communityId: clubId })).toMatchObject([{ id: memberId }]);
});

test("any one community will do, but for every service of a visit", async () => {
  const { id: choirId } = await shop.api.create("/communities", { name: "Choir" });
  await shop.changeService({ communityIds: [choirId, clubId] });
  const serviceIds = [shop.serviceId, await shop.addService("Singing", { communityIds: [choirId] })];
  expect((await shop.book("09:00", { customerId: memberId, serviceIds })).outcome).toBe("422 MEMBERS_ONLY");
  expect((await shop.book("09:00", { customerId: memberId })).status).toBe(201);
});

test("a portal serves the signed-in member, and nobody who types their address", async () => {
  const [open, partners] = [await portalOf(), await portalOf({ forPartners: true, authenticationType: "EMAIL" })];
  const [member, stranger] = [await outside.signedInByCode(email), await outside.signedInByCode(newEmail())];
  expect(await open.attempts(new WebBrowser())).toEqual(["422 MEMBERS_ONLY"]);
  expect(await open.attempts(stranger)).toEqual(["422 MEMBERS_ONLY"]);
  expect(await partners.attempts(member)).toEqual(["422 MEMBERS_ONLY"]);
  expect(await open.attempts(member)).toEqual(["200"]);
});

test("a portal lists it only for a member with a proven address, and tells others that there is more", async () => {
  const { slug } = await portalOf();
  const user = await db().user.create({ data: { email, name: "Mia" } });
  const session: Session = {
    id: randomUUID(),
    audience: "CUSTOMER",
    method: "EMAIL",
    user,
    confinedTo: null,
    claims: {},
  };
  for (const other of [null, { ...session, user: { ...user, emailUnproven: true } }]) {
    expect(await loadStorefront(shop.slug, slug, other)).toMatchObject({ branches: [], hasMoreForMembers: true });
  }
  const shown = await loadStorefront(shop.slug, slug, session);
  expect(shown).toMatchObject({ branches: [{ offers: [{ name: "Haircut" }] }], hasMoreForMembers: false });
  expect(JSON.stringify(shown)).not.toContain(clubId);
});

test("only members wait, and one who has left is passed over", async () => {
  const booking = await shop.booked("10:00", { bookedBy: "STAFF" });
  expect((await askToWait(shop, "10:00")).outcome).toBe("422 MEMBERS_ONLY");
  const { id: customerId } = await shop.api.create("/customers", guest());
  await enrol(customerId);
  const entries = [
    await waiting(shop, "10:00", { customerId: memberId }),
    await waiting(shop, "10:00", { customerId }),
  ];
  await shop.api.delete(`/communities/${clubId}/members/${memberId}`);
  await shop.cancel(booking);
  expect(await standing(shop, ...entries)).toEqual(["LAPSED", "OFFERED 10:00"]);
});

test("a community counts a member once, keeps its name to itself, and stays while a service names it", async () => {
  expect(await enrol(memberId)).toMatchObject({ memberCount: 1, serviceIds: [shop.serviceId] });
  expect((await shop.api.post("/communities", { name: "Club" })).outcome).toBe("409 ALREADY_EXISTS");
  await shop.changeService({ name: "Trim" });
  expect((await shop.api.delete(`/communities/${clubId}`)).error).toMatchObject({
    code: "COMMUNITY_IN_USE",
    message: "Take this community off Trim first.",
  });
  await shop.changeService({ communityIds: [] });
  expect((await shop.api.delete(`/communities/${clubId}`)).status).toBe(204);
  expect((await shop.api.read(`/customers/${memberId}`)).communityIds).toEqual([]);
});
