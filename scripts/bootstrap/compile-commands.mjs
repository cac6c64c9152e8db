import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { CommandError } from "../command-error.mjs";
import { PROJECT_ROOT } from "../project-root.mjs";
import { readIfPresent } from "../system/read-if-present.mjs";
import { fingerprint } from "./fingerprint.mjs";

/** Where the commands and the jobs are, as JavaScript. Loading them as TypeScript takes seconds, and much memory. */
export const COMPILED = path.join(PROJECT_ROOT, "dist");

const STAMP = path.join(COMPILED, "fingerprint");
const SOURCES = ["lib", "prisma/demo", "prisma/schema", "scripts", "server", "package-lock.json"];

/**
 * The `tidsrum` command has loaded these already, and tells its own errors by their class.
 *
 * @type {import("esbuild").Plugin}
 */
const shareBootstrap = {
  name: "share-bootstrap",
  setup: ({ onResolve }) =>
    onResolve({ filter: /^\..*\.mjs$/ }, ({ path: file, resolveDir }) => ({
      path: path.relative(COMPILED, path.join(resolveDir, file)),
      external: true,
    })),
};

/** Other processes may be writing the same files, or reading them. */
function writeWhole(/** @type {string} */ file, /** @type {string} */ text) {
  writeFileSync(`${file}.partial-${process.pid}`, text);
  renameSync(`${file}.partial-${process.pid}`, file);
}

/** @returns {Promise<void>} */
export async function compileCommandsIfStale() {
  const current = fingerprint(SOURCES);
  if (readIfPresent(STAMP) === current) return;

  const { build, stop } = await import("esbuild");
  const { outputFiles, metafile } = await build({
    absWorkingDir: PROJECT_ROOT,
    entryPoints: ["scripts/commands/run-command.ts", "scripts/launcher/build.ts", "server/jobs/parser-process.ts"],
    entryNames: "[name]",
    outdir: COMPILED,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    external: Object.keys(JSON.parse(readFileSync(`${PROJECT_ROOT}package.json`, "utf8")).dependencies),
    plugins: [shareBootstrap],
    metafile: true,
    write: false,
  }).finally(stop);
  const stray = Object.keys(metafile.inputs).find((file) => file.includes("node_modules/"));
  if (stray) throw new CommandError(`The commands import ${stray}, so its package must be among the dependencies.`);

  mkdirSync(COMPILED, { recursive: true });
  for (const { path: file, text } of outputFiles) writeWhole(file, text);
  for (const file of readdirSync(COMPILED).map((name) => path.join(COMPILED, name))) {
    if (file.endsWith(".js") && !outputFiles.some((kept) => kept.path === file)) rmSync(file, { force: true });
  }
  writeWhole(STAMP, current);
}
