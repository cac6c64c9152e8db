#!/usr/bin/env node
// Runs on a fresh clone, so nothing that it imports before `loadTypeScript` may need a dependency.
import { pathToFileURL } from "node:url";
import { readArguments } from "./bootstrap/arguments.mjs";
import { loadEnvFile } from "./bootstrap/env-file.mjs";
import { loadTypeScript } from "./bootstrap/load-typescript.mjs";
import { runMain } from "./bootstrap/run-main.mjs";
import { CommandError } from "./command-error.mjs";
import { IS_PACKAGE, PROJECT_ROOT } from "./project-root.mjs";

/**
 * @param {AbortSignal} signal
 * @returns {Promise<typeof import("./commands/run-command")>}
 */
async function loadCommands(signal) {
  if (IS_PACKAGE) return import(pathToFileURL(`${PROJECT_ROOT}dist/run-command.js`).href);
  await loadTypeScript(signal);
  return import("./commands/run-command");
}

runMain(async (signal) => {
  const invocation = readArguments(process.argv.slice(2));
  if ("help" in invocation) return console.log(invocation.help);
  if (IS_PACKAGE && invocation.options.dev) throw new CommandError("--dev needs a checkout. A package has no sources.");

  loadEnvFile();
  const { runCommand } = await loadCommands(signal);
  await runCommand(invocation, signal);
});
