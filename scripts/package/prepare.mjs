// npm's `prepare`. For `npm pack` and an install from a git address it builds everything, so that the installed
// package builds and writes nothing. But npm also runs it after every install in a checkout.
import { loadCompiled } from "../bootstrap/load-compiled.mjs";
import { runMain } from "../bootstrap/run-main.mjs";
import { nameExternalsPlainly } from "./plain-externals.mjs";

const isPacking = ["pack", "publish"].includes(process.env.npm_command ?? "");
const isDependency = Boolean(process.env.npm_package_resolved);

if (isPacking || isDependency) {
  runMain(async (signal) => {
    // What `npm pack` prints is the file's name, which scripts read.
    console.log = console.error;
    const { buildIfStale } = await loadCompiled("build", signal);
    await buildIfStale(signal);
    await nameExternalsPlainly();
  });
}
