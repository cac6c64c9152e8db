import { expect, test } from "vitest";
import { clientAddress, spend } from "./rate-limits";

test("an IPv6 subscriber is counted as one, whichever of their addresses they use", () => {
  const addresses = ["2001:db8:0:1::7", "2001:db8:0:1:a:b:c:d", "2001:db8:0:2::7", "203.0.113.7"];
  expect(addresses.map((address) => clientAddress(new Headers({ "x-tidsrum-client-address": address })))).toEqual([
    "2001:db8:0:1::",
    "2001:db8:0:1::",
    "2001:db8:0:2::",
    "203.0.113.7",
  ]);
});

test("of attempts that come at once, just the allowed number pass", async () => {
  const allowances = await Promise.all(Array.from({ length: 5 }, () => spend("signIn", "someone", 3)));
  expect(allowances.map(({ remaining, isExceeded }) => (isExceeded ? "refused" : remaining))).toEqual([
    2,
    1,
    0,
    "refused",
    "refused",
  ]);
});
