#!/usr/bin/env node
// Runs on a fresh clone, so nothing that it imports before `prepareCheckout` may need a dependency.
import { readArguments } from "./bootstrap/arguments.mjs";
import { loadEnvFile } from "./bootstrap/env-file.mjs";
import { prepareCheckout } from "./bootstrap/prepare-checkout.mjs";
import { runMain } from "./bootstrap/run-main.mjs";
import { PROJECT_ROOT } from "./project-root.mjs";

runMain(async (signal) => {
  const invocation = readArguments(process.argv.slice(2));
  if ("help" in invocation) return console.log(invocation.help);

  loadEnvFile();
  await prepareCheckout(signal);
  const { register } = await import("tsx/esm/api");
  register({ tsconfig: `${PROJECT_ROOT}tsconfig.json` });
  const { runCommand } = await import("./commands/run-command");
  await runCommand(invocation, signal);
});
