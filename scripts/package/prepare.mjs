// npm's `prepare`. It makes the package, for `npm pack` and for an install from a git address, but npm also runs it
// after every install in a checkout.
import { loadTypeScript } from "../bootstrap/load-typescript.mjs";
import { runMain } from "../bootstrap/run-main.mjs";

const isPacking = ["pack", "publish"].includes(process.env.npm_command ?? "");
const isDependency = Boolean(process.env.npm_package_resolved);

if (isPacking || isDependency) {
  runMain(async (signal) => {
    // What `npm pack` prints is the file's name, which scripts read.
    console.log = console.error;
    await loadTypeScript(signal);
    const { buildPackage } = await import("./build-package");
    await buildPackage(signal);
  });
}
