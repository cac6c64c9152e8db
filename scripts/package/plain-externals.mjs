import { readdir, readFile, writeFile } from "node:fs/promises";
import path from "node:path";
import { PROJECT_ROOT } from "../project-root.mjs";

const BUILD = path.join(PROJECT_ROOT, ".next");
const HASH = /-[0-9a-f]{16}$/;

/** @returns {Promise<string[]>} */
async function linksIn(/** @type {string} */ folder, scope = "") {
  const names = await readdir(path.join(folder, scope));
  const links = names.map((name) => (name.startsWith("@") ? linksIn(folder, name) : [path.posix.join(scope, name)]));
  return (await Promise.all(links)).flat();
}

/**
 * Turbopack imports `pg` as `pg-<hash>`, through a link in its own folder. A package cannot hold links.
 *
 * @returns {Promise<void>}
 */
export async function nameExternalsPlainly() {
  const { dependencies } = JSON.parse(await readFile(`${PROJECT_ROOT}package.json`, "utf8"));
  const links = await linksIn(path.join(BUILD, "node_modules"));
  const missing = links.map((link) => link.replace(HASH, "")).filter((name) => !(name in dependencies));
  if (missing.length > 0) throw new Error(`The app imports ${missing.join(", ")}, which an installed package lacks.`);

  const files = await readdir(path.join(BUILD, "server"), { recursive: true });
  for (const file of files.filter((name) => name.endsWith(".js")).map((name) => path.join(BUILD, "server", name))) {
    const code = await readFile(file, "utf8");
    const plain = links.reduce((text, link) => text.replaceAll(`"${link}`, `"${link.replace(HASH, "")}`), code);
    if (plain !== code) await writeFile(file, plain);
  }
}
