import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import path from "node:path";
import { expect } from "@playwright/test";
import { startEmbeddedDatabase } from "@/scripts/database/embedded-database";
import { withClient } from "@/scripts/database/with-client";
import { freePort } from "@/scripts/system/free-port";
import { inspectProcess } from "@/scripts/system/inspect-process";
import type { Child } from "./support/child";
import { createOrganization, expectOneLine, lastLineOf, READY, test, type Shell } from "./support/command";
import { THOROUGH } from "./support/thorough";

const SETUP_LINK = /http:\S+\/setup\/\S+/;

function locations({ url }: Shell, apiKey: string, body?: object): Promise<Response> {
  return fetch(`${url}/api/v1/locations`, {
    method: body ? "POST" : "GET",
    headers: { Authorization: `Bearer ${apiKey}`, "Content-Type": "application/json", Connection: "close" },
    body: JSON.stringify(body),
  });
}

function databasePid({ folder }: Shell): number {
  return Number.parseInt(readFileSync(path.join(folder, ".data/postgres/postmaster.pid"), "utf8"));
}

test("each command explains itself, and does nothing else", async ({ shell }) => {
  const overview = await shell.tidsrum(["--help"]).ended;
  for (const command of ["start", "demo", "worker", "backup", "restore", "migrate", "create-organization"]) {
    expect(overview.stdout).toContain(`  ${command} `);
    const help = await shell.tidsrum([command, "--help"]).ended;
    expect(help).toMatchObject({ code: 0, stdout: expect.stringContaining(`Usage: tidsrum ${command}`) });
  }
  expect(readdirSync(shell.folder)).toEqual([]);
});

test("a wrong command or option gets one line", async ({ shell }) => {
  await expectOneLine(shell.tidsrum(["strat"]), /no command "strat"/);
  await expectOneLine(shell.tidsrum(["start", "--port", "80"]), /Unknown option '--port'/);
  await expectOneLine(shell.tidsrum(["create-organization", "--name", "A"]), /Missing --slug, --owner-email/);
  await expectOneLine(shell.tidsrum(["backup"]), /^Give one FILE/);
  await expectOneLine(shell.tidsrum(["backup", "copy"]), /^There is no database in /);
  await expectOneLine(shell.tidsrum(["restore", "copy"]), /^Cannot read .*copy: there is no such file/);
  await expectOneLine(shell.tidsrum(["worker"]), /^A worker needs DATABASE_URL/);
});

test("a taken port gets one line, before anything is created", async ({ shell }) => {
  const other = createServer().listen(shell.port, "127.0.0.1");
  shell.defer(() => other.close());
  await once(other, "listening");

  await expectOneLine(shell.tidsrum(["start"]), new RegExp(`^Port ${shell.port} is in use`));
  expect(readdirSync(shell.folder)).toEqual([]);
});

test("a bad setting gets one line, and the environment wins over .env", async ({ shell }) => {
  writeFileSync(path.join(shell.folder, ".env"), "APP_SECRET=short\nPORT=eighty\n");
  await expectOneLine(shell.tidsrum(["start"]), /^APP_SECRET must be at least 32 characters long\.$/);
  await expectOneLine(shell.tidsrum(["start"], { APP_SECRET: "", PORT: "70000" }), /^PORT must be a whole number/);
  await expectOneLine(shell.tidsrum(["start"], { APP_SECRET: "", DATA_DIR: ".env" }), /it is a file\. Check DATA_DIR/);
});

test("an unreachable database gets one line, without its password", async ({ shell }) => {
  const host = `127.0.0.1:${await freePort()}`;
  const command = shell.tidsrum(["start"], { DATABASE_URL: `postgres://tidsrum:hunter2@${host}/tidsrum` });
  await expectOneLine(command, new RegExp(`^Cannot connect to PostgreSQL at ${host}: nothing is listening there`));
  expect(command.output()).not.toContain("hunter2");
});

test("npm start prints a working set-up link, and Ctrl-C stops everything", async ({ shell }) => {
  const server = shell.npm(["start"]);
  const printed = await server.waitForOutput(READY);
  expect(printed).not.toMatch(/Installing|Generating|Building/);
  expect((await fetch(printed.match(SETUP_LINK)![0])).status).toBe(200);
  const database = databasePid(shell);

  process.kill(-server.process.pid!, "SIGINT");

  expect(await server.ended).toMatchObject({ code: 0, stdout: expect.stringMatching(/Stopped\.\n$/), stderr: "" });
  expect(inspectProcess(database)).toBeUndefined();
  await expect(fetch(`${shell.url}/api/health`)).rejects.toThrow();
});

test("after kill -9 it starts again with its data and its secret", THOROUGH, async ({ shell }) => {
  const { apiKey } = await lastLineOf(createOrganization(shell, "harbour"));
  const first = shell.tidsrum(["start"]);
  const setupLink = (await first.waitForOutput(READY)).match(SETUP_LINK)![0];
  expect((await locations(shell, apiKey, { name: "Aarhus", timeZone: "Europe/Copenhagen" })).status).toBe(201);

  async function restart(): Promise<Child> {
    const server = shell.tidsrum(["start"]);
    expect(await server.waitForOutput(READY)).toContain(setupLink);
    expect(await (await locations(shell, apiKey)).json()).toMatchObject({ data: [{ name: "Aarhus" }] });
    return server;
  }

  // First the launcher alone, whose database lives on; then both.
  await first.stop("SIGKILL");
  const second = await restart();
  await second.stop("SIGKILL");
  process.kill(databasePid(shell), "SIGKILL");
  const third = await restart();

  expect(await third.stop("SIGTERM")).toMatchObject({ code: 0, stderr: "" });
});

test("beside a running server, commands work and a second server is refused", THOROUGH, async ({ shell }) => {
  const server = shell.tidsrum(["start"]);
  await server.waitForOutput(READY);

  const created = await lastLineOf(createOrganization(shell, "harbour", { PORT: undefined }));
  expect(Object.keys(created)).toEqual(["organizationId", "apiKey", "inviteUrl"]);
  expect(new URL(created.inviteUrl).origin).toBe(shell.url);
  expect((await fetch(created.inviteUrl)).status).toBe(200);

  await expectOneLine(createOrganization(shell, "harbour"), /^--slug: .*already/);
  await expectOneLine(createOrganization(shell, "two words"), /^--slug: .* --owner-email: /);
  expect(await shell.tidsrum(["migrate"]).ended).toMatchObject({ code: 0, stdout: "The database is up to date.\n" });
  await expectOneLine(
    shell.tidsrum(["start"], { PORT: String(await freePort()) }),
    new RegExp(`^The data folder .* is in use by process ${server.process.pid}\\.`),
  );

  expect((await locations(shell, created.apiKey)).status).toBe(200);
});

test("with DATABASE_URL it uses that server, and keeps the demo out of real data", THOROUGH, async ({ shell }) => {
  const elsewhere = path.join(shell.folder, "elsewhere");
  mkdirSync(elsewhere);
  const database = await startEmbeddedDatabase(elsewhere);
  shell.defer(database.stop);
  const settings = { DATABASE_URL: database.url };

  const server = shell.tidsrum(["start"], settings);
  await server.waitForOutput(READY);
  const { organizationId, apiKey } = await lastLineOf(createOrganization(shell, "harbour", settings));
  expect((await locations(shell, apiKey)).status).toBe(200);
  await server.stop();
  await expectOneLine(shell.tidsrum(["demo"], settings), /will not add its public logins/);

  const { rows } = await withClient(database.url, (client) => client.query("SELECT id FROM organizations"));
  expect(rows).toEqual([{ id: organizationId }]);
  expect(existsSync(path.join(shell.folder, ".data/postgres"))).toBe(false);
});

test(
  "the demo prints working addresses and keys, on loopback and in a folder of its own",
  THOROUGH,
  async ({ shell }) => {
    // A demo that heeded HOST would not answer at the addresses it prints.
    const demo = shell.tidsrum(["demo"], { HOST: "127.0.0.2" });
    const printed = await demo.waitForOutput(READY);

    expect(printed).not.toMatch(SETUP_LINK);
    expect(printed).toMatch(/Email +\S+@\S+\n +Password +\S+/);
    expect((await fetch(printed.match(/Book a time +(\S+)/)![1]!)).status).toBe(200);
    expect((await locations(shell, printed.match(/API key +(\S+)/)![1]!)).status).toBe(200);
    expect(readdirSync(shell.folder)).toEqual([".data-demo"]);

    const { apiKey } = await lastLineOf(createOrganization(shell, "harbour", { DATA_DIR: ".data-demo" }));
    expect((await locations(shell, apiKey)).status).toBe(200);
  },
);
