import { buildIfStale } from "@/scripts/launcher/build";
import { measureEngine } from "./engine";
import { measureHttp } from "./http";
import { benchIsolation } from "./isolation/run";
import { benchLoad } from "./load";
import { bookingTable, engineTable, listingTable, machine, portalTable, ruleAgeTable, targetTable } from "./report";
import { benchRouting } from "./routing";
import { measureRuleAge } from "./rule-age";
import { benchScale } from "./scale";
import { benchStart } from "./start";
import { isMet, type Target, targetsOf } from "./targets";
import { benchTransfers } from "./transfers";

async function benchAvailability(): Promise<Target[]> {
  const engine = await measureEngine();
  console.log(`${engineTable(engine)}\n`);
  const ruleAge = await measureRuleAge();
  console.log(`${ruleAgeTable(ruleAge)}\n`);
  console.log("Starting a server and storing the workloads…");
  const http = await measureHttp();
  console.log(
    `PostgreSQL ${http.postgresVersion}.\n\n${listingTable(http)}\n\n${bookingTable(http)}\n\n${portalTable(http)}\n`,
  );
  return targetsOf(engine, ruleAge, http);
}

const PARTS = {
  availability: benchAvailability,
  load: benchLoad,
  isolation: benchIsolation,
  start: benchStart,
  routing: benchRouting,
  scale: benchScale,
  transfers: benchTransfers,
};

const [only, ...others] = process.argv.slice(2);
if (others.length > 0 || (only && !Object.hasOwn(PARTS, only))) {
  console.error(`Usage: npm run bench [-- ${Object.keys(PARTS).join(" | ")}]`);
  process.exit(1);
}

await buildIfStale();
console.log(`${machine()}. Medians after warm-up, with quartiles. Every result is checked.\n`);

const targets: Target[] = [];
for (const [name, measure] of Object.entries(PARTS)) if (!only || only === name) targets.push(...(await measure()));
console.log(targetTable(targets));
if (!targets.every(isMet)) process.exitCode = 1;
