import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { afterAll, expect, test } from "vitest";
import { withSettings } from "@/test/support/sign-in";
import { fetchUntrusted, isPublicAddress } from "./outbound";

let requests = 0;
const server = createServer((request, response) => {
  requests++;
  if (request.url === "/moved") response.writeHead(302, { Location: "/" });
  response.end(request.url === "/large" ? "x".repeat(2 * 1024 * 1024) : "hello");
}).listen(0, "127.0.0.1");
await once(server, "listening");
const { port } = server.address() as AddressInfo;
afterAll(() => server.close().closeAllConnections());

test("only addresses of the open internet count as public", () => {
  const notPublic = [
    "127.0.0.1",
    "0.0.0.0",
    "10.1.2.3",
    "172.16.0.1",
    "192.168.1.1",
    "169.254.1.1",
    "100.64.0.1",
    "::1",
    "fd00::1",
    "fe80::1",
    "::ffff:10.0.0.1",
  ];
  expect(notPublic.filter(isPublicAddress)).toEqual([]);
  expect(["93.184.215.14", "2a00:1450::1"].every(isPublicAddress)).toBe(true);
});

test("a merchant's address on this machine is not called, however it is spelled", async () => {
  for (const origin of [
    "http://127.0.0.1",
    "https://127.0.0.1",
    "https://localhost",
    "https://0x7f.1",
    "https://[::ffff:127.0.0.1]",
  ]) {
    await expect(fetchUntrusted(`${origin}:${port}/`)).rejects.toThrow(/Must (begin with https|be a public address)/);
  }
  expect(requests).toBe(0);
});

test("one that the operator allows is called, without following redirects or reading without end", async () => {
  withSettings({ OUTBOUND_ALLOW_HOSTS: `example.com, 127.0.0.1:${port}` });
  expect(await (await fetchUntrusted(`http://127.0.0.1:${port}/`)).text()).toBe("hello");
  expect((await fetchUntrusted(`http://127.0.0.1:${port}/moved`)).status).toBe(302);
  await expect(fetchUntrusted(`http://127.0.0.1:${port}/large`)).rejects.toThrow();
});
