import * as z from "zod";
import type { CrmConnectionInput, Value, Values } from "@/lib/schemas/crm";
import { config } from "@/server/platform/config";
import { fetchTrusted } from "@/server/platform/outbound";
import {
  type Column,
  type Condition,
  type CrmClient,
  CrmFailure,
  type Entity,
  inOurNames,
  type Search,
  writtenColumns,
} from "./client";
import { answerAs, askForToken, collect, senderFor } from "./http";

const API = "/api/data/v9.2";
const page = z.object({ value: z.array(z.record(z.string(), z.unknown())), "@odata.nextLink": z.string().optional() });

const readName = ({ mappedName, lookupType, readName: given }: Column) =>
  lookupType ? (given ?? `_${mappedName}_value`) : mappedName;

/** Ids stand in queries and addresses without quotes. */
function guid({ name }: Column, value: Value): string {
  if (!z.guid().safeParse(value).success) throw new CrmFailure(`${name} must be a GUID.`);
  return String(value);
}

function literal(column: Column, value: Value): string {
  if (value !== null && (column.isId || column.lookupType)) return guid(column, value);
  if (typeof value !== "string") return String(value);
  return column.type === "DATETIME" ? new Date(value).toISOString() : `'${value.replaceAll("'", "''")}'`;
}

function clause({ column, operator, value }: Condition): string {
  const each = (sign: string) => [value].flat().map((one) => `${readName(column)} ${sign} ${literal(column, one)}`);
  // Square brackets take the wildcard's meaning from a sign.
  if (operator === "CONTAINS")
    return `contains(${readName(column)},${literal(column, String(value).replace(/[%_[]/g, "[$&]"))})`;
  return operator === "IN" ? `(${each("eq").join(" or ")})` : each(operator.toLowerCase()).join();
}

function bodyOf(entity: Entity, values: Values): object {
  const entries = writtenColumns(entity, values).map(([column, value]) => {
    const { mappedName, lookupType } = column;
    return lookupType
      ? ([`${mappedName}@odata.bind`, value === null ? null : `/${lookupType}(${guid(column, value)})`] as const)
      : ([mappedName, value] as const);
  });
  return Object.fromEntries(entries);
}

export function dynamics({ url, tenantId, clientId, clientSecret }: CrmConnectionInput): CrmClient {
  const form = { client_id: clientId, client_secret: clientSecret, scope: `${url}/.default` };
  const signIn = () => askForToken(fetchTrusted, `${config().MICROSOFT_LOGIN_URL}/${tenantId}/oauth2/v2.0/token`, form);
  const send = senderFor(async () => ({ token: (await signIn()).access_token, origin: url }), {
    "OData-Version": "4.0",
    "OData-MaxVersion": "4.0",
  });

  async function query(entity: Entity, { conditions, sort, limit }: Search): Promise<Values[]> {
    const options = {
      $select: [...new Set(entity.columns.map(readName))].join(),
      $filter: conditions.map(clause).join(" and "),
      $orderby: `${readName(sort?.column ?? entity.columns[0])} ${sort?.descending ? "desc" : "asc"}`,
    };
    const asked = Object.entries(options).flatMap(([name, value]) =>
      value ? `${name}=${encodeURIComponent(value)}` : [],
    );
    const rows = await collect(`${API}/${entity.type}?${asked.join("&")}`, limit, async (path) => {
      const answer = await answerAs(page, await send("GET", path, undefined, { Prefer: `odata.maxpagesize=${limit}` }));
      return [answer.value, answer["@odata.nextLink"]];
    });
    return rows.map((row) => inOurNames(entity, row, readName));
  }

  return {
    query,
    // We choose the id, so a lost answer leaves no doubt.
    async madeBy(entity, { key }) {
      const conditions = [{ column: entity.columns[0], operator: "EQ" as const, value: key }];
      return (await query(entity, { conditions, limit: 1 })).map(() => key);
    },
    async create(entity, values, key) {
      await send("POST", `${API}/${entity.type}`, { ...bodyOf(entity, values), [entity.columns[0].mappedName]: key });
      return key;
    },
    // Without If-Match, a record that has been deleted would be made anew.
    update: async (entity, id, values) =>
      void (await send("PATCH", `${API}/${entity.type}(${guid(entity.columns[0], id)})`, bodyOf(entity, values), {
        "If-Match": "*",
      })),
    test: async () => void (await send("GET", `${API}/WhoAmI`)),
  };
}
