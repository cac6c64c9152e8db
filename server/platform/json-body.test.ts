import fc from "fast-check";
import { expect, test } from "vitest";
import { jsonBody } from "./json-body";

test("a short value is what JSON.stringify gives", () => {
  const value = fc.record({ data: fc.jsonValue(), meta: fc.constant(undefined), at: fc.constant(new Date(0)) });
  fc.assert(
    fc.property(value, (one) => jsonBody(one) === JSON.stringify(one)),
    { seed: 1 },
  );
});

test("a long one comes in pieces, which make up the same", async () => {
  const value = { data: { slots: Array.from({ length: 3001 }, (_, index) => ({ index, text: "blå😀".repeat(200) })) } };
  const body = jsonBody(value);
  expect(body).toBeInstanceOf(ReadableStream);
  expect(await new Response(body).text()).toBe(JSON.stringify(value));
});
