import { expect, onTestFinished, test, vi } from "vitest";
import { log } from "@/server/platform/log";
import { currentRequestId, nameRoute } from "@/server/platform/request";
import { freePort } from "../system/free-port";
import { listen } from "./http-server";

async function open(TRUST_PROXY = false, APP_URL?: string) {
  const PORT = await freePort();
  const server = await listen({ PORT, HOST: "127.0.0.1", TRUST_PROXY, APP_URL });
  onTestFinished(server.close);
  return { server, url: `http://127.0.0.1:${PORT}` };
}

test.each([
  { trust: false, forwardedFor: "203.0.113.7", seen: "127.0.0.1" },
  { trust: true, forwardedFor: "203.0.113.7", seen: "203.0.113.7" },
  { trust: true, forwardedFor: "198.51.100.1, 203.0.113.7", seen: "203.0.113.7" },
  { trust: true, forwardedFor: "203.0.113.7:4711", seen: "203.0.113.7" },
  { trust: true, forwardedFor: "[2001:db8::7]:4711", seen: "2001:db8::7" },
  { trust: true, forwardedFor: "::ffff:203.0.113.7", seen: "203.0.113.7" },
  { trust: true, forwardedFor: "nonsense", seen: "127.0.0.1" },
])("with TRUST_PROXY $trust, a request for $forwardedFor is from $seen", async ({ trust, forwardedFor, seen }) => {
  const { server, url } = await open(trust);
  server.serve(async (request, response) => void response.end(request.headers["x-tidsrum-client-address"]));

  const headers = { "X-Forwarded-For": forwardedFor, "X-Tidsrum-Client-Address": "198.51.100.99" };
  expect(await (await fetch(url, { headers })).text()).toBe(seen);
});

test("until the app is ready, requests are told to come back", async () => {
  const response = await fetch(`${(await open()).url}/api/health`);
  expect([response.status, response.headers.get("Retry-After")]).toEqual([503, "5"]);
  expect(Object.fromEntries(response.headers)).toMatchObject({
    "x-content-type-options": "nosniff",
    "x-frame-options": "DENY",
  });
  expect(await response.json()).toMatchObject({
    error: { code: "SERVICE_UNAVAILABLE", requestId: response.headers.get("X-Request-Id") },
  });
});

test("a request is logged by its route and its id, never by its address", async () => {
  const logged = vi.spyOn(log(), "info");
  const { server, url } = await open();
  server.serve(async (_request, response) => {
    nameRoute("/manage/[token]");
    response.end(currentRequestId());
  });

  const response = await fetch(`${url}/manage/a-secret?email=pat@example.com`);
  const requestId = await response.text();
  expect(response.headers.get("X-Request-Id")).toBe(requestId);
  await server.close();
  expect(logged.mock.calls).toEqual([
    [{ requestId, method: "GET", route: "/manage/[token]", status: 200, ms: expect.any(Number) }, "request"],
  ]);
});

test.each([
  ["https://booking.example.com", "max-age=31536000"],
  ["http://booking.example.com", null],
])("at %s, Strict-Transport-Security is %s", async (APP_URL, header) => {
  expect((await fetch((await open(false, APP_URL)).url)).headers.get("Strict-Transport-Security")).toBe(header);
});

test("closing lets a request in flight finish", async () => {
  const { server, url } = await open();
  server.serve(async (_request, response) => {
    void server.close();
    setTimeout(() => response.end("finished"), 100);
  });

  expect(await (await fetch(url)).text()).toBe("finished");
  await expect(fetch(url)).rejects.toThrow();
});
