import { test } from "vitest";
import { runPrisma } from "@/scripts/database/run-prisma";
import { config } from "./config";

test("the migrations make the database that the Prisma schema describes", async () => {
  const compare = ["migrate", "diff", "--from-config-datasource", "--to-schema", "prisma/schema", "--exit-code"];
  // Throws with the differences, if there are any.
  await runPrisma(compare, config().DATABASE_URL);
});
