import path from "node:path";
import { test as base, expect } from "@playwright/test";
import { PROJECT_ROOT } from "@/scripts/project-root.mjs";
import { withCleanups, type Defer } from "@/scripts/system/cleanups";
import { freePort } from "@/scripts/system/free-port";
import { SETTING_NAMES } from "@/server/platform/config";
import { startChild, type Child } from "./child";
import { temporaryFolder } from "./temporary-folder";

type Settings = Record<string, string | undefined>;

/** An operator's shell: an empty working folder, and no settings but a free port. */
export interface Shell {
  folder: string;
  port: number;
  url: string;
  tidsrum(args: string[], settings?: Settings): Child;
  /** Runs an npm script of the checkout on this folder's data, in a process group of its own as a terminal would. */
  npm(args: string[]): Child;
  /** Runs after the test, last first. */
  defer: Defer;
}

async function openShell(defer: Defer): Promise<Shell> {
  const folder = await temporaryFolder(defer);
  const port = await freePort();
  const unset = Object.fromEntries(SETTING_NAMES.map((name) => [name, undefined]));
  function stoppedAfterwards(child: Child): Child {
    defer(() => child.stop());
    return child;
  }

  return {
    folder,
    port,
    url: `http://localhost:${port}`,
    tidsrum(args, settings) {
      const env = { ...unset, PORT: String(port), ...settings };
      const command = path.join(PROJECT_ROOT, "scripts/tidsrum.mjs");
      return stoppedAfterwards(startChild(process.execPath, [command, ...args], { cwd: folder, env }));
    },
    npm(args) {
      const env = { PORT: String(port), DATA_DIR: path.join(folder, ".data") };
      return stoppedAfterwards(startChild("npm", args, { env, detached: true }));
    },
    defer,
  };
}

/** For tests of the `tidsrum` command itself, which need neither a browser nor the shared installation. */
export const test = base.extend<{ shell: Shell }>({
  async shell({}, use) {
    const shell = await withCleanups(openShell);
    await use(shell);
    await shell.stop();
  },
});

export const READY = /Press Ctrl-C to stop/;

export function createOrganization(shell: Shell, slug: string, settings?: Settings): Child {
  const options = ["--name", "Harbour Clinic", "--slug", slug, "--owner-email", `${slug}@example.com`];
  return shell.tidsrum(["create-organization", ...options], settings);
}

export async function outputOf(command: Child): Promise<string> {
  const { code, stdout } = await command.ended;
  expect(code, command.output()).toBe(0);
  return stdout;
}

export async function lastLineOf(
  command: Child,
): Promise<{ organizationId: string; apiKey: string; inviteUrl: string }> {
  return JSON.parse((await outputOf(command)).trim().split("\n").at(-1)!);
}

export async function expectOneLine(command: Child, line: RegExp): Promise<void> {
  const { code, stderr } = await command.ended;
  expect(stderr.trim().split("\n")).toEqual([expect.stringMatching(line)]);
  expect(code).toBe(1);
}
