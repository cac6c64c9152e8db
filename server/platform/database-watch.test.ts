import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { config } from "./config";
import { cutConnections, db } from "./database";
import { isPassingFault } from "./database-errors";
import { watchDatabase } from "./database-watch";

test("a database that falls silent counts as down, until it answers again", async () => {
  const url = new URL(config().DATABASE_URL);
  const sockets: Socket[] = [];
  let isSilent = false;
  const relay = createServer((near) => {
    const far = connect(Number(url.port), url.hostname);
    near.on("data", (data) => isSilent || far.write(data));
    far.pipe(near);
    sockets.push(...[near, far].map((socket) => socket.on("error", () => undefined)));
  });
  await once(relay.listen(0, "127.0.0.1"), "listening");
  const relayed = Object.assign(new URL(url), { port: (relay.address() as AddressInfo).port });
  const watch = await watchDatabase(relayed.href, { name: "watcher", onDown: cutConnections, silenceMs: 500 });
  const waiting = db().$executeRaw`SELECT pg_sleep(50)`.catch(isPassingFault);
  onTestFinished(async () => {
    await watch.stop();
    for (const socket of sockets) socket.destroy();
    relay.close();
  });

  for (const isUp of [true, false, true]) {
    isSilent = !isUp;
    await expect.poll(watch.isUp, { timeout: 30_000 }).toBe(isUp);
  }
  expect(await waiting).toBe(true);
  expect(await db().organization.count()).toBe(0);
});
