import { execFile } from "node:child_process";
import { copyFile, mkdir, readFile, writeFile } from "node:fs/promises";
import path from "node:path";
import { promisify } from "node:util";
import openapiTS, { astToString } from "openapi-typescript";
import { expect, test } from "./support/fixtures";

const run = promisify(execFile);

test("the manual's five requests lead from a key to a booking", async ({ installation, organization }) => {
  const [, script] = /## A booking, from nothing[^]*?```sh\n([^]*?)```/.exec(await readFile("docs/api.md", "utf8"))!;
  const env = { PATH: process.env.PATH, TIDSRUM: installation.url, KEY: organization.apiKey };
  const { stdout } = await run("sh", ["-c", script!], { env: env as unknown as NodeJS.ProcessEnv });
  expect(JSON.parse(stdout).data).toMatchObject({ status: "CONFIRMED", startsAt: "2030-06-03T07:00:00.000Z" });
});

test("a client generated from the API's description compiles, and books, moves and cancels", async ({
  installation,
  organization,
}, testInfo) => {
  const folder = testInfo.outputPath();
  await mkdir(folder, { recursive: true });
  const description = await (await fetch(`${installation.url}/api/docs-json`)).text();
  await writeFile(path.join(folder, "tidsrum.ts"), astToString(await openapiTS(description)));
  const program = path.join(folder, "program.ts");
  await copyFile("e2e/support/generated-client.ts", program);

  const strictly = [
    "--ignoreConfig",
    "--noEmit",
    "--strict",
    "--skipLibCheck",
    "--module",
    "preserve",
    "--target",
    "es2022",
    "--types",
    "node",
  ];
  const compiled = await run(process.execPath, ["node_modules/typescript/bin/tsc", ...strictly, program]).catch(
    (failure) => failure,
  );
  expect(compiled.stdout).toBe("");
  const { stdout } = await run(process.execPath, ["--import=tsx", program, installation.url, organization.apiKey]);
  expect(JSON.parse(stdout)).toEqual(["CANCELLED", "2027-06-07T08:00:00.000Z", "INVALID_TRANSITION"]);
});
