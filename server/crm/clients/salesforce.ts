import * as z from "zod";
import { LIMITS } from "@/lib/limits";
import { type CrmConnectionInput, crmId, type Value, type Values } from "@/lib/schemas/crm";
import { MINUTE } from "@/lib/time/days";
import { toIso } from "@/lib/time/iso";
import { fetchUntrusted } from "@/server/platform/outbound";
import {
  type Attempt,
  type Column,
  type Condition,
  type CrmClient,
  type Entity,
  inOurNames,
  type Search,
  writtenColumns,
} from "./client";
import { answerAs, askForToken, collect, senderFor } from "./http";

const API = "/services/data/v62.0";
const SIGNS = { EQ: "=", NE: "!=", LT: "<", LE: "<=", GT: ">", GE: ">=" };
const ESCAPES: Record<string, string> = { "\n": "n", "\r": "r", "\t": "t" };
const CREATED: Column = { name: "created", mappedName: "CreatedDate", type: "DATETIME" };
/** For the difference between our clock and theirs. */
const SLACK = 5 * MINUTE;

const page = z.object({ records: z.array(z.record(z.string(), z.unknown())), nextRecordsUrl: z.string().optional() });
const escaped = (text: string) => text.replace(/[\\'\n\r\t]/g, (sign) => `\\${ESCAPES[sign] ?? sign}`);

function literal({ type }: Column, value: Value): string {
  if (typeof value !== "string") return String(value);
  return type === "DATETIME" ? new Date(value).toISOString().replace(/\.\d+/, "") : `'${escaped(value)}'`;
}

function clause({ column, operator, value }: Condition): string {
  const all = [value].flat();
  if (operator === "CONTAINS")
    return `${column.mappedName} LIKE '%${escaped(String(value)).replace(/[%_]/g, "\\$&")}%'`;
  const literals = all.map((one) => literal(column, one)).join();
  return operator === "IN"
    ? `${column.mappedName} IN (${literals})`
    : `${column.mappedName} ${SIGNS[operator]} ${literals}`;
}

/** Salesforce trims text, lowers the case of addresses, and keeps whole seconds. */
const asStored = (column: Column, value: Value | undefined) =>
  literal(
    column,
    typeof value === "string" ? value.replace(/\s+/g, " ").trim() || null : (value ?? null),
  ).toLowerCase();

export function salesforce({ url, clientId, clientSecret }: CrmConnectionInput): CrmClient {
  const send = senderFor(async () => {
    const { access_token: token, instance_url: origin = url } = await askForToken(
      fetchUntrusted,
      `${url}/services/oauth2/token`,
      { client_id: clientId, client_secret: clientSecret },
    );
    return { token, origin };
  });
  const bodyOf = (entity: Entity, values: Values) =>
    Object.fromEntries(writtenColumns(entity, values).map(([{ mappedName }, value]) => [mappedName, value]));

  async function query(entity: Entity, { conditions, sort, limit }: Search): Promise<Values[]> {
    const soql = [
      `SELECT ${[...new Set(entity.columns.map(({ mappedName }) => mappedName.toLowerCase()))].join()} FROM ${entity.type}`,
      conditions.length > 0 && `WHERE ${conditions.map(clause).join(" AND ")}`,
      `ORDER BY ${sort ? `${sort.column.mappedName} ${sort.descending ? "DESC" : "ASC"}` : "Id ASC"} LIMIT ${limit}`,
    ];
    const rows = await collect(
      `${API}/query?q=${encodeURIComponent(soql.filter(Boolean).join(" "))}`,
      limit,
      async (path) => {
        const { records, nextRecordsUrl } = await answerAs(page, await send("GET", path));
        return [records, nextRecordsUrl];
      },
    );
    return rows.map((row) => inOurNames(entity, row, ({ mappedName }) => mappedName));
  }

  /** Salesforce chooses ids itself, so the record is known by being new and the same. Long text cannot be asked for. */
  async function madeBy(entity: Entity, { at, values }: Attempt): Promise<string[]> {
    const written = writtenColumns(entity, values);
    const conditions: Condition[] = [
      { column: CREATED, operator: "GE", value: toIso(at - SLACK) },
      { column: CREATED, operator: "LE", value: toIso(at + SLACK) },
      ...written.flatMap(([column, value]): Condition[] =>
        column.type === "STRING" || value === null ? [] : [{ column, operator: "EQ", value }],
      ),
    ];
    const recent = await query(entity, { conditions, sort: { column: CREATED }, limit: LIMITS.crm.records });
    return recent
      .filter((record) =>
        written.every(([column, value]) => asStored(column, record[column.name]) === asStored(column, value)),
      )
      .map(({ id }) => String(id));
  }

  return {
    query,
    madeBy,
    async create(entity, values) {
      const response = await send("POST", `${API}/sobjects/${entity.type}`, bodyOf(entity, values));
      return (await answerAs(z.object({ id: crmId }), response)).id;
    },
    update: async (entity, id, values) =>
      void (await send("PATCH", `${API}/sobjects/${entity.type}/${id}`, bodyOf(entity, values))),
    test: async () => void (await send("GET", `${API}/`)),
  };
}
