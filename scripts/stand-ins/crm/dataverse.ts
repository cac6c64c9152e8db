import { randomUUID } from "node:crypto";
import {
  type Answer,
  bare,
  type Call,
  COMPARISONS,
  order,
  PAGE_SIZE,
  Refusal,
  type Row,
  type Test,
  wholeOf,
} from "./store";

/** The id comes first. Lookups go by navigation property: where they point, and their name when read. */
const SETS: Record<string, { columns: [string, ...string[]]; lookups: Record<string, [string, string]> }> = {
  accounts: { columns: ["accountid", "name", "numberofemployees"], lookups: {} },
  contacts: {
    columns: ["contactid", "firstname", "lastname", "emailaddress1", "mobilephone"],
    lookups: { parentcustomerid_account: ["accounts", "_parentcustomerid_value"] },
  },
  appointments: {
    columns: ["activityid", "subject", "scheduledstart", "scheduledend", "location", "description", "statecode"],
    lookups: { regardingobjectid_contact_appointment: ["contacts", "_regardingobjectid_value"] },
  },
};
const LITERAL = String.raw`'(?:[^']|'')*'|[\w:.-]+`;
const SIMPLE = String.raw`(\w+) (eq|ne|lt|le|gt|ge) (${LITERAL})|contains\((\w+),(${LITERAL})\)`;
const CONDITION = new RegExp(String.raw`(?:\((?:(?:${SIMPLE})(?: or )?)+\)|${SIMPLE})(?: and |$)`, "g");

function setOf(name: string) {
  const set = SETS[name];
  if (!set) throw new Refusal(`Resource not found for the segment '${name}'.`, 404);
  return set;
}

function columnOf(set: string, name: string): string {
  const { columns, lookups } = setOf(set);
  if (![...columns, ...Object.values(lookups).map(([, read]) => read)].includes(name))
    throw new Refusal(`Could not find a property named '${name}'.`);
  return name;
}

const valueOf = (word: string) => (word.startsWith("'") ? word.slice(1, -1).replaceAll("''", "'") : bare(word));

function testOf(set: string, [condition]: RegExpExecArray): Test {
  const tests = [...condition.matchAll(new RegExp(SIMPLE, "g"))].map(
    ([, name, sign = "", word = "", within = "", part = ""]): Test => {
      const column = columnOf(set, name ?? within);
      if (/(?:id|_value)$/.test(column) && word.startsWith("'"))
        throw new Refusal("A binary operator with incompatible types was detected.");
      const wanted = name
        ? valueOf(word)
        : String(valueOf(part))
            .replace(/\[(.)]/g, "$1")
            .toLowerCase();
      return (row) =>
        name
          ? Boolean(COMPARISONS[sign]?.(order(row[column], wanted)))
          : String(row[column]).toLowerCase().includes(String(wanted));
    },
  );
  return (row) => tests.some((test) => test(row));
}

function query({ url, store }: Call, set: string): Answer {
  const option = (name: string) => url.searchParams.get(name) ?? "";
  const [[sort = "", direction], skip] = [option("$orderby").split(" "), Number(option("$skiptoken"))];
  const [columns, tests] = [
    option("$select")
      .split(",")
      .map((name) => columnOf(set, name)),
    wholeOf(option("$filter"), CONDITION).map((one) => testOf(set, one)),
  ];
  const rows = store
    .rows(set)
    .filter((row) => tests.every((test) => test(row)))
    .sort((a, b) => order(a[columnOf(set, sort)], b[sort]) * (direction === "desc" ? -1 : 1));
  const next = new URL(url);
  next.searchParams.set("$skiptoken", String(skip + PAGE_SIZE));
  const value = rows
    .slice(skip, skip + PAGE_SIZE)
    .map((row) => Object.fromEntries(columns.map((name) => [name, row[name] ?? null])));
  return [200, { value, "@odata.nextLink": skip + PAGE_SIZE < rows.length ? next.href : undefined }];
}

function rowOf({ body, store }: Call, set: string): Row {
  const entries = Object.entries(body).map(([name, value]): [string, Row[string]] => {
    const [target = "", read] =
      (name.endsWith("@odata.bind") && setOf(set).lookups[name.replace("@odata.bind", "")]) || [];
    if (!read) {
      if (!setOf(set).columns.includes(name)) throw new Refusal(`Invalid property '${name}' was found in entity.`);
      return [name, value];
    }
    const [key] = setOf(target).columns;
    const id = store.rows(target).find((row) => value === `/${target}(${row[key]})`)?.[key];
    if (value !== null && !id) throw new Refusal(`${value} does not exist.`, 404);
    return [read, id ?? null];
  });
  return Object.fromEntries(entries);
}

export function dataverseApi(call: Call): Answer {
  const { method, url, headers, store } = call;
  if (headers["odata-version"] !== "4.0") throw new Refusal("OData-Version must be 4.0.");
  const [, set = "", id] = /\/(\w+)(?:\(([\w-]+)\))?$/.exec(url.pathname) ?? [];
  if (method === "GET") return set === "WhoAmI" ? [200, {}] : query(call, set);
  const [[key], rows, given] = [setOf(set).columns, store.rows(set), rowOf(call, set)];
  const current = rows.find((row) => row[key] === (id ?? given[key]));
  if (current && method === "POST") throw new Refusal("A record with matching key values already exists.", 412);
  if (!current && headers["if-match"] === "*") throw new Refusal(`${set} with id = ${id} does not exist.`, 404);
  if (current) Object.assign(current, given);
  else rows.push({ [key]: id ?? randomUUID(), ...given });
  return [204];
}
