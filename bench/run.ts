import { buildIfStale } from "@/scripts/launcher/build";
import { measureEngine } from "./engine";
import { measureHttp } from "./http";
import { bookingTable, engineTable, listingTable, machine, portalTable, ruleAgeTable, targetTable } from "./report";
import { measureRuleAge } from "./rule-age";
import { isMet, targetsOf } from "./targets";
import { benchTransfers } from "./transfers";

await buildIfStale();
console.log(`${machine()}. Medians after warm-up, with quartiles. Every result is checked against the reference.\n`);

const engine = await measureEngine();
console.log(`${engineTable(engine)}\n`);

const ruleAge = await measureRuleAge();
console.log(`${ruleAgeTable(ruleAge)}\n`);

console.log("Starting a server and storing the workloads…");
const http = await measureHttp();
console.log(
  `PostgreSQL ${http.postgresVersion}.\n\n${listingTable(http)}\n\n${bookingTable(http)}\n\n${portalTable(http)}\n`,
);

const targets = targetsOf(engine, ruleAge, http);
targets.push(...(await benchTransfers()));
console.log(targetTable(targets));
if (!targets.every(isMet)) process.exitCode = 1;
