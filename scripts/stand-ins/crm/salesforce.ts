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

const OBJECTS: Record<string, { prefix: string; fields: string[]; required: string[] }> = {
  Account: { prefix: "001", fields: ["Name", "NumberOfEmployees"], required: ["Name"] },
  Contact: { prefix: "003", fields: ["FirstName", "LastName", "Email", "Phone", "AccountId"], required: ["LastName"] },
  Event: {
    prefix: "00U",
    fields: ["Subject", "StartDateTime", "EndDateTime", "Location", "Description", "WhoId", "WhatId"],
    required: ["StartDateTime", "EndDateTime"],
  },
};
const SIGNS: Record<string, string> = { "=": "eq", "!=": "ne", "<": "lt", "<=": "le", ">": "gt", ">=": "ge" };
const LITERAL = String.raw`'(?:[^'\\\n]|\\[\\'nrt%_])*'|[\w:.-]+`;
const CONDITION = new RegExp(
  String.raw`(\w+) (!=|<=|>=|=|<|>|IN|LIKE) (\((?:(?:${LITERAL}),?)+\)|${LITERAL})(?: AND |$)`,
  "g",
);

function objectOf(type: string) {
  const object = OBJECTS[type];
  if (!object) throw new Refusal(`sObject type '${type}' is not supported.`, 404);
  return object;
}

function fieldOf(type: string, name: string): string {
  const field = ["Id", "CreatedDate", ...objectOf(type).fields].find((one) => one.toLowerCase() === name.toLowerCase());
  if (!field) throw new Refusal(`No such column '${name}' on entity '${type}'.`);
  return field;
}

const valueOf = (word: string) =>
  word.startsWith("'")
    ? word.slice(1, -1).replace(/\\(.)/g, (_, sign: string) => ({ n: "\n", r: "\r", t: "\t" })[sign] ?? sign)
    : bare(word);

function testOf(type: string, [, name = "", sign = "", given = ""]: RegExpExecArray): Test {
  const field = fieldOf(type, name);
  if (field === "Description") throw new Refusal("field 'Description' can not be filtered in a query call");
  if (sign !== "LIKE" && /(?<!\\)(?:\\\\)*\\[%_]/.test(given)) throw new Refusal("Invalid string literal");
  const values = [...given.matchAll(new RegExp(LITERAL, "g"))].map(([word]) => valueOf(word));
  if (sign === "LIKE")
    return (row) => String(row[field]).toLowerCase().includes(String(values[0]).slice(1, -1).toLowerCase());
  return (row) => values.some((value) => COMPARISONS[SIGNS[sign] ?? "eq"]?.(order(row[field], value)));
}

function query({ url, store }: Call): Answer {
  const [soql, skip] = [url.searchParams.get("q") ?? "", Number(url.searchParams.get("skip"))];
  const [, names = "", type = "", where = "", sort = "", direction, limit] =
    wholeOf(soql, /^SELECT ([\w,]+) FROM (\w+)(?: WHERE (.+))? ORDER BY (\w+) (ASC|DESC) LIMIT (\d+)$/g)[0] ?? [];
  const [fields, tests, by] = [
    names.split(",").map((name) => fieldOf(type, name)),
    wholeOf(where, CONDITION).map((one) => testOf(type, one)),
    fieldOf(type, sort),
  ];
  const rows = store
    .rows(type)
    .filter((row) => tests.every((test) => test(row)))
    .sort((a, b) => order(a[by], b[by]) * (direction === "ASC" ? 1 : -1))
    .slice(0, Number(limit));
  const records = rows.slice(skip, skip + PAGE_SIZE).map((row) => ({
    attributes: { type },
    ...Object.fromEntries(fields.map((field) => [field, row[field] ?? null])),
  }));
  const done = skip + PAGE_SIZE >= rows.length;
  return [
    200,
    {
      totalSize: rows.length,
      done,
      records,
      nextRecordsUrl: done
        ? undefined
        : `${url.pathname}?${new URLSearchParams({ q: soql, skip: String(skip + PAGE_SIZE) })}`,
    },
  ];
}

export function salesforceApi(call: Call): Answer {
  const { method, url, body, store, now } = call;
  const [kind, type = "", id] = url.pathname.split("/").slice(4);
  if (method === "GET") return kind === "query" ? query(call) : [200, {}];
  const { prefix, fields, required } = objectOf(type);
  const rows = store.rows(type);
  const current = rows.find((row) => row.Id === id);
  if (method === "PATCH" && !current) throw new Refusal("The requested resource does not exist", 404);
  for (const [name, value] of Object.entries(body)) {
    if (!fields.includes(name)) throw new Refusal(`Unable to create/update fields: ${name}.`);
    if (
      name.endsWith("Id") &&
      value &&
      !["Account", "Contact"].some((other) => store.rows(other).some((row) => row.Id === value))
    )
      throw new Refusal(`invalid cross reference id: ${name}`);
  }
  const row: Row = { Id: prefix + String(rows.length + 1).padStart(15, "0"), CreatedDate: now, ...current, ...body };
  const lacking = required.filter((name) => !row[name]);
  if (lacking.length > 0) throw new Refusal(`Required fields are missing: [${lacking.join(", ")}]`);
  if (current) Object.assign(current, row);
  else rows.push(row);
  return current ? [204] : [201, { id: row.Id, success: true, errors: [] }];
}
