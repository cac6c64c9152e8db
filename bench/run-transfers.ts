import { buildIfStale } from "@/scripts/launcher/build";
import { machine, targetTable } from "./report";
import { isMet } from "./targets";
import { benchTransfers } from "./transfers";

await buildIfStale();
console.log(`${machine()}.\n`);
const targets = await benchTransfers();
console.log(targetTable(targets));
if (!targets.every(isMet)) process.exitCode = 1;
