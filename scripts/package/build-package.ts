import { rm } from "node:fs/promises";
import path from "node:path";
import { build, type Plugin } from "esbuild";
import manifest from "@/package.json";
import { buildIfStale } from "../launcher/build";
import { PROJECT_ROOT } from "../project-root.mjs";
import { nameExternalsPlainly } from "./plain-externals";

const OUTPUT = path.join(PROJECT_ROOT, "dist");

/** The `tidsrum` command has loaded these already, and tells its own errors by their class. */
const shareBootstrap: Plugin = {
  name: "share-bootstrap",
  setup: ({ onResolve }) =>
    onResolve({ filter: /^\..*\.mjs$/ }, ({ path: file, resolveDir }) =>
      resolveDir.startsWith(path.join(PROJECT_ROOT, "scripts"))
        ? { path: path.relative(OUTPUT, path.join(resolveDir, file)), external: true }
        : undefined,
    ),
};

/** Builds the app, and compiles the commands into `dist`, so that an installed package builds and writes nothing. */
export async function buildPackage(signal: AbortSignal): Promise<void> {
  const dependencies = Object.keys(manifest.dependencies);
  await buildIfStale(signal);
  await nameExternalsPlainly(dependencies);
  await rm(OUTPUT, { recursive: true, force: true });
  const { metafile } = await build({
    absWorkingDir: PROJECT_ROOT,
    entryPoints: ["scripts/commands/run-command.ts"],
    outdir: OUTPUT,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    external: dependencies,
    plugins: [shareBootstrap],
    metafile: true,
  });
  const strays = Object.keys(metafile.inputs).flatMap(
    (file) => /^node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file)?.[1] ?? [],
  );
  if (strays.length > 0)
    throw new Error(`The commands import ${[...new Set(strays)].join(", ")}, which an installed package lacks.`);
}
