import { spawnSync } from "node:child_process";
import path from "node:path";
import { chromium } from "@playwright/test";
import { runStep } from "@/scripts/bootstrap/run-step.mjs";
import { CommandError } from "@/scripts/command-error.mjs";
import { packageProgram } from "@/scripts/system/package-program.mjs";

/** The same engine without the browser's own windows, which are costly to open for every test. */
const HEADLESS_SHELL = "chromium-headless-shell";
const NAMES = [HEADLESS_SHELL, "chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

/** Being there is not enough: Ubuntu's `chromium-browser` can be a script that only asks for a snap. */
function runs(program: string): boolean {
  return spawnSync(program, ["--version"]).status === 0;
}

function onPath(name: string): string[] {
  return (process.env.PATH ?? "").split(path.delimiter).map((folder) => path.resolve(folder, name));
}

function find(): string | undefined {
  return [...NAMES.flatMap(onPath), chromium.executablePath()].find(runs);
}

async function installWithApt(): Promise<void> {
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  const install = ["install", "--yes", "--no-install-recommends", "-o", "DPkg::Lock::Timeout=120"];
  await runStep("Updating the list of system packages", "apt-get", ["update", "-o", "Acquire::Retries=3"], { env });
  await runStep("Installing Chromium", "apt-get", [...install, HEADLESS_SHELL, "fonts-liberation"], { env });
}

function download(): Promise<void> {
  const args = [packageProgram("@playwright/test", "playwright"), "install", "--no-shell", "chromium"];
  return runStep("Downloading Chromium", process.execPath, args);
}

/** The full path of a working Chromium: CHROMIUM_PATH, one on PATH, or one that is installed now. */
export async function ensureChromium(): Promise<string> {
  const chosen = process.env.CHROMIUM_PATH;
  if (chosen) {
    if (runs(chosen)) return chosen;
    throw new CommandError(`CHROMIUM_PATH is ${chosen}, which does not run.`);
  }

  let found = find();
  const canUseApt = process.getuid?.() === 0 && onPath("apt-get").some(runs);
  for (const install of canUseApt ? [installWithApt, download] : [download]) {
    if (found) break;
    await install().catch((error: Error) => console.error(error.message));
    found = find();
  }
  if (!found) throw new CommandError("No Chromium could be installed. Put one on PATH, or name it in CHROMIUM_PATH.");
  return found;
}
