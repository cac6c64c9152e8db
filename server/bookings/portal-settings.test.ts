import { describe, expect, test } from "vitest";
import type { Booking } from "@/lib/schemas/bookings";
import type { Portal } from "@/lib/schemas/portals";
import { runDueJobs } from "@/server/jobs/worker";
import { loadBusinessPage } from "@/server/portals/business-page";
import { publicDocument } from "@/server/portals/legal-documents";
import { loadStorefront } from "@/server/portals/storefront";
import { atOnce, succeeded, tally } from "@/test/support/api";
import { browse } from "@/test/support/browser";
import { guest, setTime, Shop } from "@/test/support/shop";
import { useOutsideServices, withSettings } from "@/test/support/sign-in";
import { Visitor } from "@/test/support/visitor";
import { WebBrowser } from "@/test/support/web-browser";

const outside = useOutsideServices();
const price = { amount: 45_600, currency: "DKK" };
const bookings = (shop: Shop) => shop.api.read<Booking[]>("/bookings");

test("a portal shows and books only the services and locations that it lists", async () => {
  const shop = await Shop.open();
  const harbour = await shop.addLocation("Harbour");
  await shop.changeService({ locationIds: [shop.locationId, harbour] });
  await shop.addColleague("Bo", { locationIds: [harbour] });
  const serviceIds = [await shop.addService("Massage")];
  const visitor = await Visitor.of(shop, {
    slug: "book",
    serviceIds: [shop.serviceId],
    locationIds: [shop.locationId],
  });

  expect(
    JSON.stringify([await loadStorefront(shop.slug, "book"), await loadBusinessPage(shop.slug, "book")]),
  ).not.toMatch(/Massage|Harbour|"Bo"/);
  for (const [fields, outcome] of [
    [{ serviceIds }, "404 SERVICE_NOT_FOUND"],
    [{ locationId: harbour }, "404 LOCATION_NOT_FOUND"],
    [{}, "200"],
  ] as const) {
    const replies = [
      await visitor.month(fields),
      await visitor.hold("10:00", fields),
      await visitor.book("10:00", fields),
    ];
    expect(replies.map((reply) => reply.outcome)).toEqual([outcome, outcome, outcome]);
  }
});

test("prices, durations and the invitation, once switched off, are in no answer and no mail", async () => {
  const shop = await Shop.open({ service: { price, durationMinutes: 47 } });
  const everythingSent = async (portal: object) => {
    const slug = crypto.randomUUID().slice(0, 8).replace(/\d/g, "x");
    const visitor = await Visitor.of(shop, { slug, ...portal });
    const token = await visitor.booked((await bookings(shop)).length === 0 ? "10:00" : "11:00");
    const [mail] = await outside.mailTo(visitor.customer.email);
    const replies = [
      await visitor.month(),
      await browse("manage.get", { token }),
      await browse("manage.month", { token, timeZone: shop.timeZone }),
    ];
    const texts = [
      JSON.stringify(await loadStorefront(shop.slug, slug)),
      ...replies.map(({ text }) => text),
      mail!.text!,
    ];
    return {
      prices: texts.filter((text) => /"amount"|DKK/.test(text)).length,
      durations: texts.filter((text) => /durationMinutes|endsAt|:47/.test(text)).length,
      invitation: [mail!.attachments.length > 0, (await browse("manage.calendarFile", { token })).status],
    };
  };
  expect(await everythingSent({})).toEqual({ prices: 3, durations: 5, invitation: [true, 200] });
  const off = { showsPrices: false, showsDurations: false, sendsInvitation: false };
  expect(await everythingSent(off)).toEqual({ prices: 0, durations: 0, invitation: [false, 404] });
});

test("without staff choice nobody is named or can be asked for, and someone is assigned", async () => {
  const shop = await Shop.open({ service: { assignment: "NONE" } });
  const visitor = await Visitor.of(shop, { slug: "book", allowsStaffChoice: false });
  const pages = JSON.stringify([await loadStorefront(shop.slug, "book"), await loadBusinessPage(shop.slug, "book")]);
  expect(pages).not.toMatch(new RegExp(`Anna|${shop.staffId}`));
  expect((await visitor.month({ resourceIds: [shop.staffId] })).outcome).toBe("400 resourceIds");
  const token = await visitor.booked("10:00");
  expect((await browse("manage.move", { token, startsAt: shop.at("11:00") })).outcome).toBe("200");
});

test("the email address can be left out where the portal does not require it", async () => {
  const visitor = await Visitor.of(await Shop.open(), { requiresEmail: false });
  expect((await visitor.book("10:00", { customer: { firstName: "Pat", email: "" } })).outcome).toBe("200");
});

test("a request keeps its time until it is approved or declined, and the customer hears of each step", async () => {
  const shop = await Shop.open();
  const first = await Visitor.of(shop, { needsApproval: true });
  const second = first.another();
  await first.booked("10:00");
  expect((await second.book("10:00")).outcome).toBe("409 BOOKED_OUT");
  await second.booked("11:00");
  const [approved, declined] = await bookings(shop);
  expect(approved?.status).toBe("PENDING_APPROVAL");
  await runDueJobs();
  await shop.api.create(`/bookings/${approved!.id}/confirm`);
  await shop.cancel(declined!);

  const heard = async ({ customer }: Visitor) =>
    (await outside.mailTo(customer.email)).map(
      ({ subject, attachments }) => `${subject!.split(":")[0]}${attachments.length > 0 ? " with an invitation" : ""}`,
    );
  expect([await heard(first), await heard(second)]).toEqual([
    ["Received", "Approved with an invitation"],
    ["Received", "Declined"],
  ]);
});

describe("a guest's code", () => {
  async function askForCode() {
    const visitor = await Visitor.of(await Shop.open(), { verifiesGuests: true });
    const {
      portalId,
      token: holdToken,
      customer: { email },
    } = visitor;
    await succeeded(browse("portal.requestCode", { portalId, email, holdToken, language: "de" }));
    const [mail] = await outside.mailTo(email);
    expect(mail?.subject).toMatch(/^\d{8} ist der Code für Ihre Buchung$/);
    return { visitor, code: mail!.subject!.slice(0, 8) };
  }

  test("is needed, and works only for its address in the tab that asked", async () => {
    const { visitor, code } = await askForCode();
    const refused = [{}, { code: "00000000" }, { code, customer: guest() }, { code, holdToken: crypto.randomUUID() }];
    for (const fields of refused) expect((await visitor.book("10:00", fields)).outcome).toBe("400 code");
    expect(await new WebBrowser().withCode(visitor.customer.email, code, "CUSTOMER")).not.toBe("signed in");
    expect((await visitor.book("08:00", { code })).outcome).toBe("409 CLOSED");
    expect((await visitor.book("10:00", { code })).outcome).toBe("200");
  });

  test("dies after five wrong tries", async () => {
    const { visitor, code } = await askForCode();
    await atOnce(5, () => visitor.book("10:00", { code: "00000000" }));
    expect((await visitor.book("10:00", { code })).outcome).toBe("400 code");
  });
});

test("a booking records the version of the terms that it accepted, which stays readable", async () => {
  const shop = await Shop.open();
  const privacy = { title: "Privacy", url: "https://example.com/privacy" };
  const visitor = await Visitor.of(shop, { legalDocuments: [{ title: "Terms", text: "Be kind." }, privacy] });
  const path = `/portals/${visitor.portalId}`;
  const idsOf = ({ legalDocuments }: Portal) => legalDocuments.map(({ id }) => id);
  const first = idsOf(await shop.api.read<Portal>(path));
  expect((await visitor.book("10:00", { acceptedIds: first.slice(1) })).outcome).toBe("409 TERMS_CHANGED");
  await visitor.booked("10:00", { acceptedIds: first });

  const changed = await shop.api.change<Portal>(path, {
    legalDocuments: [privacy, { id: first[0], title: "Rules", text: "Be on time." }],
  });
  expect((await visitor.book("11:00", { acceptedIds: first })).outcome).toBe("409 TERMS_CHANGED");
  await visitor.booked("11:00", { acceptedIds: idsOf(changed) });
  await shop.api.delete(path);

  const accepted = (await bookings(shop)).map(({ acceptances }) =>
    acceptances.map(({ title, version }) => `${title} ${version}`),
  );
  expect(accepted).toEqual([
    ["Terms 1", "Privacy 1"],
    ["Privacy 1", "Rules 2"],
  ]);
  expect(await publicDocument(first[0]!)).toMatchObject({ text: "Be kind." });
});

test("a listed partner books for a customer, who does not become the partner's own record", async () => {
  const shop = await Shop.open();
  const visitor = await Visitor.of(shop, {
    authenticationType: "EMAIL",
    forPartners: true,
    partnerEmails: ["@Agents.example"],
  });
  const { customer } = visitor;
  const input = {
    ...visitor.visit,
    startsAt: shop.at("10:00"),
    timeZone: shop.timeZone,
    holdToken: visitor.token,
    customer,
  };
  const outsider = await outside.signedInByCode("eve@not-agents.example");
  expect((await outsider.call("portal.book", input)).outcome).toBe("401 SIGN_IN_REQUIRED");

  const partner = await outside.signedInByCode("kim@agents.example");
  await succeeded(partner.call("portal.book", input));
  expect(await bookings(shop)).toMatchObject([
    { bookedBy: "PARTNER", partner: { email: "kim@agents.example" }, contact: customer },
  ]);
  expect((await partner.call("account.get")).data).toMatchObject({ upcoming: [{ forName: "Guest" }], profiles: [] });
});

test.each([
  [{ forPartners: true }, "forPartners"],
  [{ authenticationType: "GOOGLE", forPartners: true, partnerEmails: ["@a.example"] }, "partnerEmails"],
  [{ verifiesGuests: true, requiresEmail: false }, "verifiesGuests"],
  [{ color: "red;}body{display:none" }, "color"],
  [{ customCss: "@import 'https://example.com/x.css';" }, "customCss"],
  [{ embedOrigins: ["*"] }, "embedOrigins.0"],
  [{ embedOrigins: ["https://a.example;script-src"] }, "embedOrigins.0"],
  [{ legalDocuments: [{ title: "Terms", url: "javascript:alert(1)" }] }, "legalDocuments.0.url"],
  [{ legalDocuments: [{ title: "Terms" }] }, "legalDocuments.0.text"],
])("%j is refused", async (settings, field) => {
  const { api } = await Shop.open();
  expect((await api.post("/portals", { name: "Book", slug: "book", ...settings })).outcome).toBe(`400 ${field}`);
});

test("customers move and cancel within the policy that they booked under, and staff always", async () => {
  const shop = await Shop.open({ service: { cancelNoticeMinutes: 24 * 60, moveNoticeMinutes: 120 } });
  const token = await (await Visitor.of(shop)).booked("10:00");
  await shop.changeService({ cancelNoticeMinutes: 0 });
  const may = async (when: string) => {
    setTime(shop.at(when));
    const { canMove, canCancel } = (await browse("manage.get", { token })).data;
    return [canMove, canCancel];
  };
  expect([await may("2027-06-06 09:59"), await may("2027-06-06 10:00"), await may("08:00")]).toEqual([
    [true, true],
    [true, false],
    [false, false],
  ]);
  expect((await browse("manage.cancel", { token })).outcome).toBe("409 POLICY_WINDOW_CLOSED");
  expect((await browse("manage.move", { token, startsAt: shop.at("14:00") })).outcome).toBe("409 POLICY_WINDOW_CLOSED");
  expect((await shop.cancel((await bookings(shop))[0]!)).outcome).toBe("200");
});

test("one visitor holds five times at most, however many ask at once, and can still book", async () => {
  const shop = await Shop.open();
  const visitor = await Visitor.of(shop);
  withSettings({ RATE_LIMIT_MULTIPLIER: "1" });
  const [own, other] = [new WebBrowser("192.0.2.71"), new WebBrowser("192.0.2.72")];
  const at = (hour: number) => ({ ...visitor.visit, startsAt: shop.at(`${String(hour).padStart(2, "0")}:00`) });
  const hold = (who: WebBrowser, hour: number) =>
    who.call("portal.hold", { ...at(hour), token: `${visitor.token} ${hour}` });

  expect(tally(await atOnce(7, (index) => hold(own, 9 + index)))).toEqual({ 200: 5, "429 TOO_MANY_HOLDS": 2 });
  const booking = { ...at(16), timeZone: shop.timeZone, holdToken: visitor.token, customer: guest() };
  expect((await own.call("portal.book", booking)).outcome).toBe("200");
  expect((await hold(other, 16)).outcome).toBe("409 BOOKED_OUT");
  setTime("2027-06-01T06:05Z");
  expect((await hold(own, 9)).outcome).toBe("200");
});

test("mail is in the language of the booking, or else of the customer", async () => {
  const shop = await Shop.open({ service: { price } });
  const visitor = await Visitor.of(shop);
  const { email } = visitor.customer;
  await visitor.booked("10:00", { language: "da" });
  const [danish] = await outside.mailTo(email);
  expect(danish?.subject).toBe("Bekræftet: Haircut, man. 7. jun. kl. 10.00");
  expect(danish?.text).toMatch(
    /Hvornår: mandag 7\. juni 2027 kl\. 10\.00–11\.00 \(Tid i København\).*Pris: 456\skr\..*\?lang=da/s,
  );
  expect(danish?.html).toContain('<html lang="da">');

  await shop.booked("11:00", { customer: visitor.customer });
  await runDueJobs();
  await shop.booked("12:00", { customer: visitor.customer, language: "de" });
  expect((await outside.mailTo(email)).map(({ subject }) => subject!.split(":")[0])).toEqual([
    "Bekræftet",
    "Bekræftet",
    "Bestätigt",
  ]);
});
