// Every field of every route and of every public procedure, with values that nobody means.
import { beforeAll, describe, expect, test } from "vitest";
import { LIMITS } from "@/lib/limits";
import type { Fields, Reply } from "@/test/support/api";
import { browse } from "@/test/support/browser";
import { databaseState } from "@/test/support/database-state";
import { useStripe } from "@/test/support/sales";
import { callRoute, pathsIn, sampleInputs, withValue } from "@/test/support/sample-requests";
import { guest, Shop } from "@/test/support/shop";
import { Visitor } from "@/test/support/visitor";
import { type Route, ROUTES } from "./rest-routes";

const TOO_LONG = Symbol("too long");
const LONGEST: Record<string, number> = {
  customCss: LIMITS.customCssLength,
  body: LIMITS.template.body,
  "content.body": LIMITS.template.body,
};

/** No field takes these. A URL can carry only the first two. */
const WRONG_TEXT = ["a\0b", TOO_LONG];
const WRONG = [...WRONG_TEXT, "a\ud800", 1e308, 2 ** 31, -1, 0.5, { odd: 1 }, [["\0"]]];

/** Some field takes each of these, and must then cope with it. */
const EXTREME = {
  text: ["", "%_\\'\"😀"],
  other: [null, [], 0, 1, 1440, 44_640, 1_000_000, true],
  date: ["1970-01-01", "2099-12-31"],
  instant: ["1970-01-01T00:00:00Z", "2099-12-31T23:59:59.999999Z"],
};

function extremesFor(sample: unknown): unknown[] {
  if (typeof sample !== "string") return sample === undefined ? Object.values(EXTREME).flat() : EXTREME.other;
  return [null, ...(/^\d{4}-/.test(sample) ? EXTREME[sample.includes("T") ? "instant" : "date"] : EXTREME.text)];
}

/** A half can be a rate, and a calculation reads no answers. */
function isSound({ name }: Route, path: string, odd: unknown): boolean {
  return (/^(?:percent|exchangeRate)/.test(path) && odd === 0.5) || (name === "orders.calculate" && path === "answers");
}

const valueOf = (odd: unknown, path: string) => (odd === TOO_LONG ? "x".repeat((LONGEST[path] ?? 2000) + 1) : odd);

type Send = (input: Fields) => Promise<Pick<Reply, "status" | "outcome">>;

async function expectRefusals(send: Send, input: Fields, paths: string[], valuesAt: (path: string) => unknown[]) {
  const before = await databaseState();
  for (const path of paths) {
    for (const odd of valuesAt(path)) {
      const value = valueOf(odd, path);
      const { outcome } = await send(withValue(input, path, value));
      const field = path.split(".")[0];
      expect(outcome, `${path}: ${JSON.stringify(value).slice(0, 20)}`).toMatch(new RegExp(`^400 ${field}\\b`));
    }
  }
  expect(await databaseState()).toEqual(before);
}

async function expectNoFailure(send: Send, input: Fields, paths: string[], isRefused?: (input: Fields) => boolean) {
  const samples = new Map(pathsIn(input));
  for (const path of paths) {
    for (const value of extremesFor(samples.get(path))) {
      if (isRefused?.(withValue(input, path, value))) continue;
      expect((await send(withValue(input, path, value))).status, `${path}: ${JSON.stringify(value)}`).toBeLessThan(500);
    }
  }
}

const pathsOf = (input: Fields, more: string[] = []) => [
  ...new Set([...pathsIn(input).map(([path]) => path), ...more]),
];

describe("REST", () => {
  useStripe();
  let shop: Shop;
  let inputs: Record<string, Fields>;

  beforeAll(async () => {
    shop = await Shop.open();
    inputs = await sampleInputs(shop);
  });

  function sweepOf(route: Route) {
    const input = inputs[route.name]!;
    const send: Send = (odd) => callRoute(shop.api, route, odd);
    return [send, input, pathsOf(input, Object.keys(route.input.shape))] as const;
  }

  test.each(ROUTES)("$method $path refuses a wrong value by its field, and writes nothing", async (route) => {
    const [send, input, paths] = sweepOf(route);
    const inUrl = (path: string) => !route.takesJson || route.pathParameters.includes(path);
    // One wrong text is sent all the way for every field. Beyond that, what the route's schema refuses needs no request.
    const getsPastSchema = (path: string, odd: unknown) =>
      !isSound(route, path, odd) &&
      !route.input
        .safeParse(withValue(input, path, valueOf(odd, path)))
        .error?.issues.some((issue) => issue.path[0] === path.split(".")[0]);
    await expectRefusals(send, input, [...paths, "unknown"], (path) =>
      inUrl(path) ? WRONG_TEXT : WRONG.filter((odd, index) => index === 0 || getsPastSchema(path, odd)),
    );
  });

  test.each(ROUTES)("$method $path does not fail on an extreme value", (route) => {
    const [send, input, paths] = sweepOf(route);
    const isRefused = (odd: Fields) => route.takesJson && !route.input.safeParse(odd).success;
    return expectNoFailure(send, input, paths, isRefused);
  });
});

describe("what visitors can call", () => {
  async function sampleFor(name: string): Promise<Fields> {
    const shop = await Shop.open({ service: { capacity: 1000 } });
    const visitor = await Visitor.of(shop);
    const { portalId, token: holdToken } = visitor;
    const token = await visitor.booked("09:00");
    const visit = { portalId, ...shop.visit, resourceIds: [shop.staffId], seats: 1, durationMinutes: 60 };
    const [{ timeZone }, startsAt, month] = [shop, shop.at("10:00"), "2027-06"];
    const customer = { ...guest(), lastName: "Holm", phone: "+4520123456" };
    return {
      "portal.month": { ...visit, month, timeZone, holdToken },
      "portal.hold": { ...visit, startsAt, token: holdToken },
      "portal.release": { portalId, token: holdToken },
      "portal.book": { ...visit, startsAt, timeZone, holdToken, customer, notes: "Hi" },
      "manage.get": { token },
      "manage.calendarFile": { token },
      "manage.month": { token, month, timeZone },
      "manage.move": { token, startsAt },
      "manage.cancel": { token, reason: "Ill" },
    }[name]!;
  }

  test.each([
    ...(["portal.month", "portal.hold", "portal.release", "portal.book"] as const),
    ...(["manage.get", "manage.calendarFile", "manage.month", "manage.move", "manage.cancel"] as const),
  ])("%s refuses wrong values and survives extreme ones", async (name) => {
    const input = await sampleFor(name);
    const send: Send = (odd) => browse(name, odd);
    await expectRefusals(send, input, pathsOf(input, ["unknown"]), () => WRONG);
    expect((await send(input)).outcome).toBe("200");
    await expectNoFailure(send, input, pathsOf(input));
  });
});
