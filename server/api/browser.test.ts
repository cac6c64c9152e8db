import { expect, onTestFinished, test, vi } from "vitest";
import { LIMITS } from "@/lib/limits";
import { reloadConfig } from "@/server/platform/config";
import { atOnce, tally } from "@/test/support/api";
import { browse } from "@/test/support/browser";
import { handleTrpc } from "./browser";

test.each([
  ["manage.get?input={", undefined, 400],
  ["manage.get", undefined, 400],
  ["manage.get?input=null", undefined, 400],
  ["manage.get,manage.get?batch=1", undefined, 400],
  ["manage.nothing", undefined, 404],
  ["constructor", undefined, 404],
  ["%E0%A4%A", undefined, 400],
  ["manage.cancel", "{", 400],
  ["manage.cancel", "", 400],
  ["manage.cancel", " ".repeat(LIMITS.bodyBytes + 1), 413],
])("the malformed call %s is refused without internals (%#)", async (path, body, status) => {
  const init = { method: body === undefined ? "GET" : "POST", body, headers: { "content-type": "application/json" } };
  const response = await handleTrpc(new Request(`http://localhost:3000/api/trpc/${path}`, init));
  expect(response.status).toBe(status);
  expect(await response.text()).not.toMatch(/stack|node_modules/);
});

test("each client has so many guesses and changes a minute, and is told how long to wait", async () => {
  vi.stubEnv("RATE_LIMIT_MULTIPLIER", "0.25");
  reloadConfig();
  onTestFinished(() => void (vi.unstubAllEnvs(), reloadConfig()));
  const call = (name: "manage.get" | "manage.cancel", address: string) =>
    browse(name, { token: "guess" }, { "x-tidsrum-client-address": address });

  const replies = await atOnce(8, () => call("manage.cancel", "192.0.2.1"));
  expect(tally(replies)).toEqual({ "404 BOOKING_NOT_FOUND": 5, "429 RATE_LIMIT_EXCEEDED": 3 });
  expect(replies.find(({ status }) => status === 429)?.headers.get("retry-after")).toMatch(/^\d+$/);
  expect([(await call("manage.get", "192.0.2.1")).status, (await call("manage.cancel", "192.0.2.2")).status]).toEqual([
    404, 404,
  ]);
});
