import { CommandError } from "../command-error.mjs";
import { PROJECT_ROOT } from "../project-root.mjs";
import { packageProgram } from "../system/package-program.mjs";
import { runProgram } from "../system/run-program.mjs";

const ENGINE_DOWNLOAD = /binaries\.prisma\.sh|schema-engine(?:\.exe)?\.(?:gz|sha256)|Failed to fetch/;
const BACKTRACE = /\n +0: .*/s;

/** Runs a Prisma command that needs the schema engine. */
export async function runPrisma(args: string[], databaseUrl: string): Promise<void> {
  const { succeeded, output } = await runProgram(process.execPath, [packageProgram("prisma"), ...args], {
    cwd: PROJECT_ROOT,
    env: { ...process.env, DATABASE_URL: databaseUrl, CHECKPOINT_DISABLE: "1", NO_COLOR: "1" },
    // Out of reach of Ctrl-C: Prisma records an interrupted migration as failed and refuses to go on.
    detached: true,
  });
  if (succeeded) return;
  if (ENGINE_DOWNLOAD.test(output)) {
    throw new CommandError(
      "Prisma could not download its schema engine, which migrations need. Allow access to binaries.prisma.sh, " +
        "or set PRISMA_ENGINES_MIRROR or PRISMA_SCHEMA_ENGINE_BINARY.",
    );
  }
  if (output.includes("PRISMA_SCHEMA_ENGINE_BINARY is provided")) {
    throw new CommandError(
      "PRISMA_SCHEMA_ENGINE_BINARY names a file that does not exist. Migrations need that engine.",
    );
  }
  const cause = output.slice(Math.max(0, output.indexOf("Error"))).replace(BACKTRACE, "");
  throw new CommandError(`The database could not be migrated. ${cause.trim()}`);
}
