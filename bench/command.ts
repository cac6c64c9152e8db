// The real `tidsrum` command, as an operator would run it.
import { spawnSync } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { type Child, startChild } from "@/e2e/support/child";
import manifest from "@/package.json";
import { forgetSettings } from "@/scripts/launcher/forget-settings";

/** As in package.json's scripts. */
export const NODE_FLAGS: string[] = manifest.scripts.start.split(" ").filter((word) => word.startsWith("--"));

export function environmentWith(settings: Record<string, string>): NodeJS.ProcessEnv {
  return { ...forgetSettings({ ...process.env }), RATE_LIMIT_MULTIPLIER: "100000", ...settings };
}

export function tidsrum(args: string[], settings: Record<string, string>): Child {
  return startChild(process.execPath, [...NODE_FLAGS, "scripts/tidsrum.mjs", ...args], {
    env: environmentWith(settings),
  });
}

/** Gives its API key. */
export async function createOrganization(settings: Record<string, string>): Promise<string> {
  const options = ["--name", "Harbour Clinic", "--slug", "harbour", "--owner-email", "owner@example.com"];
  const command = tidsrum(["create-organization", ...options], settings);
  const { code, stdout } = await command.ended;
  if (code !== 0) throw new Error(command.output());
  return (JSON.parse(stdout.trim().split("\n").at(-1) ?? "") as { apiKey: string }).apiKey;
}

export async function until(what: string, isDone: () => Promise<boolean>, limitSeconds = 300): Promise<void> {
  const deadline = performance.now() + limitSeconds * 1000;
  while (!(await isDone())) {
    if (performance.now() > deadline) throw new Error(`Waited ${limitSeconds} s in vain for ${what}.`);
    await sleep(100);
  }
}

export function untilHealthy(server: Child, url: string): Promise<void> {
  const isHealthy = () =>
    server.whileRunning(
      fetch(`${url}/api/health`).then(
        ({ ok }) => ok,
        () => false,
      ),
    );
  return until(`${url} to be healthy`, isHealthy);
}

export function residentMegabytes({ process: { pid } }: Child): number {
  return Number(spawnSync("ps", ["-o", "rss=", "-p", String(pid)], { encoding: "utf8" }).stdout) / 1024;
}
