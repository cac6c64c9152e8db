import { lchown, readdir, stat } from "node:fs/promises";
import path from "node:path";
import { CommandError } from "../command-error.mjs";
import { runProgram } from "../system/run-program.mjs";

export interface Account {
  uid: number;
  gid: number;
}

async function lookUp(name: string): Promise<Account | undefined> {
  const { output } = await runProgram("id", [name]);
  const ids = /uid=(\d+).*?gid=(\d+)/.exec(output);
  return ids ? { uid: Number(ids[1]), gid: Number(ids[2]) } : undefined;
}

/** PostgreSQL refuses to run as root, so root borrows another account. Undefined for everyone else. */
export async function postgresAccount(cluster: string): Promise<Account | undefined> {
  if (process.getuid?.() !== 0) return undefined;
  const owner = await stat(cluster).catch(() => undefined);
  if (owner && owner.uid !== 0) return { uid: owner.uid, gid: owner.gid };

  const account = (await lookUp("postgres")) ?? (await lookUp("nobody"));
  if (!account) {
    throw new CommandError("PostgreSQL cannot run as root. Add a user named postgres, or run as an ordinary user.");
  }
  // A data folder that root has copied belongs to root.
  if (owner) await handOver(cluster, account);
  return account;
}

export async function handOver(folder: string, { uid, gid }: Account): Promise<void> {
  for (const entry of await readdir(folder, { recursive: true })) await lchown(path.join(folder, entry), uid, gid);
  await lchown(folder, uid, gid);
}
