import { existsSync } from "node:fs";
import { readdir } from "node:fs/promises";
import path from "node:path";
import { CommandError } from "../command-error.mjs";
import { runProgram } from "../system/run-program.mjs";
import { bundledFolders } from "./bundled-postgres";
import type { Account } from "./postgres-account";

export const OLDEST_POSTGRES = 15;

/** Debian keeps each major version in a folder here, and none of them on PATH. */
const DEBIAN_VERSIONS = "/usr/lib/postgresql";

export interface Programs {
  folder: string;
  major: number;
}

/** Undefined where the account cannot run them, or they are too old. */
async function programsIn(folder: string, account: Account | undefined): Promise<Programs | undefined> {
  if (!existsSync(path.join(folder, "initdb"))) return undefined;
  const asked = runProgram(path.join(folder, "postgres"), ["--version"], { ...account, cwd: "/" });
  const { output } = await asked.catch(() => ({ output: "" }));
  const major = Number(/\(PostgreSQL\) (\d+)/.exec(output)?.[1]);
  return major >= OLDEST_POSTGRES ? { folder, major } : undefined;
}

async function* searchedFolders(account: Account | undefined, usedBefore?: string): AsyncGenerator<string> {
  if (usedBefore) yield usedBefore;
  yield* (process.env.PATH ?? "").split(path.delimiter).filter((folder) => path.isAbsolute(folder));
  const versions = await readdir(DEBIAN_VERSIONS).catch(() => []);
  yield* versions.sort((a, b) => Number(b) - Number(a)).map((version) => path.join(DEBIAN_VERSIONS, version, "bin"));
  yield* bundledFolders(account);
}

/** The builds of PostgreSQL that this account can run. The system's own come before the copy from npm. */
export async function* usablePrograms(
  account: Account | undefined,
  { chosen, usedBefore }: { chosen?: string; usedBefore?: string },
): AsyncGenerator<Programs> {
  if (chosen) {
    const programs = await programsIn(path.resolve(chosen), account);
    if (!programs) {
      throw new CommandError(
        `POSTGRES_BIN is ${chosen}, which has no PostgreSQL ${OLDEST_POSTGRES} or later that runs.`,
      );
    }
    yield programs;
    return;
  }
  for await (const folder of searchedFolders(account, usedBefore)) {
    const programs = await programsIn(folder, account);
    if (programs) yield programs;
  }
}
