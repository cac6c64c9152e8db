import { beforeEach, expect, test } from "vitest";
import { db } from "@/server/platform/database";
import { atOnce, tally } from "@/test/support/api";
import { browse } from "@/test/support/browser";
import { setTime, Shop } from "@/test/support/shop";
import { newEmail, ownerOf, useOutsideServices, withSettings } from "@/test/support/sign-in";
import { WebBrowser } from "@/test/support/web-browser";

const outside = useOutsideServices();
let shop: Shop, email: string;

beforeEach(async () => {
  shop = await Shop.open();
  email = newEmail();
});

const tryCode = (code: string) => new WebBrowser().withCode(email, code, "CUSTOMER");

test("a code opens the dashboard for staff, and may be typed with a space", async () => {
  const [owner, browser] = [await ownerOf(shop), new WebBrowser()];
  const code = await outside.codeFor(owner.email, "STAFF");
  expect(await browser.withCode(owner.email, `${code.slice(0, 4)} ${code.slice(4)}`, "STAFF")).toBe("signed in");
  expect(await browser.dashboard(shop.slug)).toBe("200");
});

test("a portal's code opens no dashboard, and leaves a dashboard session as it is", async () => {
  const owner = await ownerOf(shop);
  const [code, fresh] = [await outside.codeFor(owner.email, "CUSTOMER"), new WebBrowser()];
  expect(await fresh.withCode(owner.email, code, "STAFF")).toBe("credentials");
  await fresh.withCode(owner.email, code, "CUSTOMER");
  expect(await fresh.dashboard(shop.slug)).toBe("401 UNAUTHORIZED");

  await owner.browser.withCode(email, await outside.codeFor(email, "CUSTOMER"), "CUSTOMER");
  expect((await owner.browser.call("login.get", { audience: "CUSTOMER" })).data.email).toBe(email);
  expect(await owner.browser.dashboard(shop.slug)).toBe("200");
});

test("a code works once, even when sent five times at once", async () => {
  const code = await outside.codeFor(email, "CUSTOMER");
  expect(tally(await atOnce(5, async () => ({ outcome: await tryCode(code) })))).toEqual({
    "signed in": 1,
    credentials: 4,
  });
});

test("a code dies after ten minutes, after five wrong guesses, and when a new one is sent", async () => {
  const expired = await outside.codeFor(email, "CUSTOMER");
  setTime("2027-06-01T06:10Z");
  expect(await tryCode(expired)).toBe("credentials");

  const guessedAt = await outside.codeFor(email, "CUSTOMER");
  await atOnce(5, () => tryCode(guessedAt.replace(/\d/, (digit) => String((Number(digit) + 1) % 10))));
  expect(await tryCode(guessedAt)).toBe("credentials");

  const [replaced, newest] = [await outside.codeFor(email, "CUSTOMER"), await outside.codeFor(email, "CUSTOMER")];
  expect([await tryCode(replaced), await tryCode(newest)]).toEqual(["credentials", "signed in"]);
});

test("a code is stored nowhere in the clear", async () => {
  await browse("signIn.requestCode", { email, audience: "CUSTOMER" });
  const waiting = await db().$queryRaw`SELECT payload::text FROM graphile_worker._private_jobs`;
  const stored = JSON.stringify([waiting, await db().mailedSecret.findMany()]);
  const [mail] = await outside.mailTo(email);
  expect(stored).toContain("sealed");
  expect(stored).not.toContain(/\d{8}/.exec(mail!.subject!)![0]);
});

test("asking reveals no login: an unknown address gets the same answers and limit, and no mail", async () => {
  const owner = await ownerOf(shop);
  withSettings({ RATE_LIMIT_MULTIPLIER: "1" });
  await db().rateLimit.deleteMany();
  for (const address of [owner.email, email]) {
    const ask = (index: number) =>
      new WebBrowser(`192.0.2.${index}`).call("signIn.requestCode", { email: address, audience: "STAFF" });
    expect(tally(await atOnce(6, ask))).toEqual({ 200: 5, "429 RATE_LIMIT_EXCEEDED": 1 });
  }
  expect([(await outside.mailTo(owner.email)).length, (await outside.mailTo(email)).length]).toEqual([5, 0]);
});

test("without a mail server, no code is promised", async () => {
  withSettings({ SMTP_URL: "" });
  expect((await browse("signIn.requestCode", { email, audience: "CUSTOMER" })).outcome).toBe("422 MAIL_NOT_SET_UP");
});
