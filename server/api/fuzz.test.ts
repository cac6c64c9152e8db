import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import type { Fields } from "@/test/support/api";
import { callRoute, pathsIn, sampleInputs, withValue } from "@/test/support/sample-requests";
import { Shop } from "@/test/support/shop";
import { ROUTES } from "./rest-routes";

const nested = (depth: number): unknown =>
  depth === 0 ? 1 : depth % 2 ? [nested(depth - 1)] : { a: nested(depth - 1) };

const oddValue = fc.oneof(
  fc.jsonValue({ maxDepth: 3 }),
  fc.string({ unit: "binary" }).map((text) => `${text}\0`),
  fc.double({ min: 2 ** 31, noDefaultInfinity: true, noNaN: true }).chain((huge) => fc.constantFrom(huge, -huge)),
  fc.integer({ min: 20, max: 500 }).map(nested),
);

let shop: Shop;
let inputs: Record<string, Fields>;

beforeAll(async () => {
  shop = await Shop.open();
  inputs = await sampleInputs(shop);
});

test.each(ROUTES)("$method $path never fails, whatever is put in up to three of its fields", async (route) => {
  const sample = inputs[route.name]!;
  const paths = ["unknown", ...Object.keys(route.input.shape), ...pathsIn(sample).map(([path]) => path)];
  const spoil = fc.array(fc.tuple(fc.constantFrom(...paths), oddValue), { minLength: 1, maxLength: 3 });
  const property = fc.asyncProperty(spoil, async (changes) => {
    // The deepest first, so that no path leads through what has been replaced.
    const ordered = changes.toSorted(([a], [b]) => b.length - a.length);
    const inAddress = (path: string) => !route.takesJson || route.pathParameters.includes(path);
    const input = ordered.reduce(
      (spoilt, [path, value]) =>
        withValue(spoilt, path, inAddress(path) && typeof value !== "string" ? JSON.stringify(value) : value),
      sample,
    );
    expect((await callRoute(shop.api, route, input)).status).toBeLessThan(500);
  });
  await fc.assert(property, { seed: 2027, numRuns: 15 });
});
