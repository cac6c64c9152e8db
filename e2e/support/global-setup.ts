import { loadEnvFile } from "@/scripts/bootstrap/env-file.mjs";
import { generateClientIfStale } from "@/scripts/bootstrap/generate-client.mjs";
import { buildIfStale } from "@/scripts/launcher/build";
import { forgetSettings } from "@/scripts/launcher/forget-settings";
import { ensureChromium } from "./chromium";

/** Playwright's workers, and the servers they start, inherit the environment that this leaves. */
export default async function setUp(): Promise<void> {
  forgetSettings(process.env);
  loadEnvFile();
  process.env.CHROMIUM_PATH = await ensureChromium();
  await generateClientIfStale();
  await buildIfStale();
}
