import { chmod, mkdir, mkdtemp, readdir, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { openCluster } from "./cluster";
import { usablePrograms } from "./postgres-programs";

async function emptyFolder() {
  const folder = await mkdtemp(path.join(tmpdir(), "tidsrum-cluster-"));
  await chmod(folder, 0o755);
  onTestFinished(() => rm(folder, { recursive: true }));
  return folder;
}

/** Says its version, and can do nothing else. */
async function brokenBuild(version: string) {
  const folder = await emptyFolder();
  await writeFile(path.join(folder, "postgres"), `#!/bin/sh\necho "postgres (PostgreSQL) ${version}"`, { mode: 0o755 });
  await writeFile(path.join(folder, "initdb"), "#!/bin/sh\necho 'initdb: error: no ICU'\nexit 1", { mode: 0o755 });
  return folder;
}

async function clusterOf(version: number, programs?: string) {
  const data = await emptyFolder();
  await mkdir(path.join(data, "postgres"));
  await writeFile(path.join(data, "postgres/PG_VERSION"), `${version}\n`);
  if (programs) await writeFile(path.join(data, "postgres/tidsrum-programs"), programs);
  return data;
}

const putOnPath = (...folders: string[]) => vi.stubEnv("PATH", [...folders, process.env.PATH].join(path.delimiter));

test("a build on PATH comes before all others of its version", async () => {
  const own = await brokenBuild("18.1");
  putOnPath(await brokenBuild("17.2"), own);
  expect((await openCluster(await clusterOf(18))).programs).toBe(own);
});

test("a database stays with the build that made it", async () => {
  const maker = await brokenBuild("18.1");
  putOnPath(await brokenBuild("18.2"));
  expect((await openCluster(await clusterOf(18, maker))).programs).toBe(maker);
});

test("a database of a version that is not installed names that version", async () => {
  await expect(openCluster(await clusterOf(99))).rejects.toThrow(/needs PostgreSQL 99\. Install that/);
});

test("a build that cannot make a database is passed over, and leaves nothing behind", async () => {
  const [broken, data] = [await brokenBuild("18.1"), await emptyFolder()];
  putOnPath(broken);
  const warn = vi.spyOn(console, "warn").mockReturnValue();
  expect((await openCluster(data)).programs).not.toBe(broken);
  expect(await readdir(data)).toEqual(["postgres"]);
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/is passed over\. .* no ICU/)]]);
});

test("the first build makes the database, also in a folder that only its owner can enter", async () => {
  const data = await emptyFolder();
  await chmod(data, 0o700);
  const { programs, account } = await openCluster(data);
  expect(programs).toBe((await usablePrograms(account, {}).next()).value.folder);
});

test("POSTGRES_BIN is never passed over", async () => {
  const data = await emptyFolder();
  await expect(openCluster(data, await brokenBuild("18.1"))).rejects.toThrow("could not be created: no ICU.");
  await expect(openCluster(data, await brokenBuild("14.9"))).rejects.toThrow(/^POSTGRES_BIN is .* no PostgreSQL 15/);
});
