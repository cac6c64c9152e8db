import { expect, test } from "vitest";
import { withSettings } from "@/test/support/sign-in";
import { seal, unseal } from "./encryption";

test("what is sealed opens only unchanged, for its own purpose and under its own secret", () => {
  const sealed = seal("one", { cpr: "010190-9996" });
  expect(unseal("one", sealed)).toEqual({ cpr: "010190-9996" });
  expect(seal("one", { cpr: "010190-9996" })).not.toBe(sealed);
  expect(unseal("two", sealed)).toBeUndefined();
  for (const damaged of [sealed.slice(0, -4), "v1...", "", null]) expect(unseal("one", damaged)).toBeUndefined();
  withSettings({ APP_SECRET: "another secret that is long enough too" });
  expect(unseal("one", sealed)).toBeUndefined();
});
