import { measureEngine } from "./engine";
import { engineTable, engineTargets, machine, ruleAgeTable, targetTable } from "./report";
import { measureRuleAge } from "./rule-age";

console.log(`${machine()}. Medians after warm-up, with quartiles. Every result is checked against the reference.\n`);

const figures = await measureEngine();
console.log(`${engineTable(figures)}\n`);

const ruleAge = await measureRuleAge();
console.log(`${ruleAgeTable(ruleAge)}\n`);

console.log(targetTable(engineTargets(figures, ruleAge)));
