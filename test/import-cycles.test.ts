import { readFileSync } from "node:fs";
import path from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";

// ESLint has a rule for this, which parses every file a second time and takes half a minute.
const FILES = ts.sys.readDirectory(
  ".",
  [".ts", ".tsx"],
  ["prisma/generated"],
  ["app", "bench", "components", "lib", "prisma", "scripts", "server"],
);

function importsOf(file: string): string[] {
  const withoutTypes = readFileSync(file, "utf8").replace(/^(?:import|export) type [^;]*? from "[^"]+";/gm, "");
  return ts.preProcessFile(withoutTypes).importedFiles.flatMap(({ fileName: name }) => {
    const base = name.startsWith("@/") ? name.slice(2) : path.join(path.dirname(file), name);
    return [`${base}.ts`, `${base}.tsx`].filter((one) => one !== file && FILES.includes(one));
  });
}

test("no file imports itself, by however long a way", () => {
  const [cleared, cycles] = [new Set<string>(), [] as string[]];
  function follow(file: string, trail: string[]) {
    if (trail.includes(file)) return void cycles.push([...trail.slice(trail.indexOf(file)), file].join(" → "));
    if (!cleared.has(file)) for (const next of importsOf(file)) follow(next, [...trail, file]);
    cleared.add(file);
  }
  for (const file of FILES) follow(file, []);
  expect(importsOf("server/jobs/worker.ts")).toContain("server/jobs/tasks.ts");
  expect(cycles).toEqual([]);
});
