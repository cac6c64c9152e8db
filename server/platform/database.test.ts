import { expect, test } from "vitest";
import { packageProgram } from "@/scripts/system/package-program.mjs";
import { runProgram } from "@/scripts/system/run-program.mjs";

test("the migrations make the database that the Prisma schema describes", async () => {
  const compare = ["migrate", "diff", "--from-config-datasource", "--to-schema", "prisma/schema", "--exit-code"];
  const env = { ...process.env, CHECKPOINT_DISABLE: "1" };
  const { succeeded, output } = await runProgram(process.execPath, [packageProgram("prisma"), ...compare], { env });
  expect(succeeded, output).toBe(true);
});
