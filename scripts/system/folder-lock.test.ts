import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { tryLock } from "./folder-lock";

const HOLD_THE_LOCK = `
  const { tryLock } = await import(${JSON.stringify(new URL("./folder-lock.ts", import.meta.url))});
  (await tryLock(process.argv[1])).publish("a note");
  console.log("held");
  process.stdin.resume();`;

async function heldByAnotherProcess() {
  const parent = mkdtempSync(path.join(tmpdir(), "tidsrum-lock-"));
  const folder = path.join(parent, "lock");
  const holder = spawn(process.execPath, ["--import=tsx", "--input-type=module", "-e", HOLD_THE_LOCK, folder]);
  onTestFinished(() => {
    holder.kill();
    rmSync(parent, { recursive: true });
  });
  await once(holder.stdout, "data");
  return { folder, holder };
}

test("a lock names its holder and the note, until the holder is killed", async () => {
  const { folder, holder } = await heldByAnotherProcess();
  expect(await tryLock(folder)).toEqual({ pid: holder.pid, note: "a note" });

  holder.kill("SIGKILL");
  await once(holder, "exit");
  expect(await tryLock(folder)).toHaveProperty("release");
});

test("a copy of a locked folder is free", async () => {
  const { folder } = await heldByAnotherProcess();
  cpSync(folder, `${folder}-copy`, { recursive: true });
  expect(await tryLock(`${folder}-copy`)).toHaveProperty("release");
});
