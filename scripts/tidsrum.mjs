#!/usr/bin/env node
// Runs on a fresh clone, so nothing that it imports before `loadCompiled` may need a dependency.
import { readArguments } from "./bootstrap/arguments.mjs";
import { loadEnvFile } from "./bootstrap/env-file.mjs";
import { loadCompiled } from "./bootstrap/load-compiled.mjs";
import { runMain } from "./bootstrap/run-main.mjs";
import { CommandError } from "./command-error.mjs";
import { IS_PACKAGE } from "./project-root.mjs";

runMain(async (signal) => {
  const invocation = readArguments(process.argv.slice(2));
  if ("help" in invocation) return console.log(invocation.help);
  if (IS_PACKAGE && invocation.options.dev) throw new CommandError("--dev needs a checkout. A package has no sources.");

  loadEnvFile();
  const { runCommand } = await loadCompiled("run-command", signal);
  await runCommand(invocation, signal);
});
