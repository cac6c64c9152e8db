import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import type { Defer } from "@/scripts/system/cleanups";

export async function temporaryFolder(defer: Defer): Promise<string> {
  const folder = await mkdtemp(path.join(tmpdir(), "tidsrum-e2e-"));
  defer(() => rm(folder, { recursive: true, force: true, maxRetries: 10 }));
  return folder;
}
