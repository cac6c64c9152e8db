import type { Invocation } from "../bootstrap/arguments.mjs";
import { backUp } from "./backup";
import { createOrganization } from "./create-organization";
import { migrate } from "./migrate";
import { nameOperator } from "./operator";
import { resetPassword } from "./reset-password";
import { restore } from "./restore";
import { serve, serveDemo } from "./serve";
import { work } from "./worker";

const STOP_DEADLINE_MS = 30_000;

/** Whatever a command is waiting for, it can be cut off without harm. */
function giveUp(): void {
  process.stderr.write("Some work did not finish in time. Interrupted jobs will run again.\n");
  process.exit(1);
}

export function runCommand({ command, argument, options }: Invocation, signal: AbortSignal): Promise<void> {
  signal.addEventListener("abort", () => setTimeout(giveUp, STOP_DEADLINE_MS));
  switch (command) {
    case "start":
      return serve({ dev: options.dev === true, jobs: options["no-jobs"] !== true, signal });
    case "demo":
      return serveDemo({ dev: options.dev === true, signal });
    case "worker":
      return work(signal);
    case "backup":
      return backUp(argument, signal);
    case "restore":
      return restore(argument, signal);
    case "migrate":
      return migrate(signal);
    case "reset-password":
      return resetPassword({ email: options.email }, signal);
    case "operator":
      return nameOperator({ email: options.email }, options.remove === true, signal);
    case "create-organization":
      return createOrganization({ name: options.name, slug: options.slug, ownerEmail: options["owner-email"] }, signal);
  }
}
