import * as z from "zod";
import type { Route } from "./rest-routes";

type Schema = z.core.JSONSchema.JSONSchema;
type Fields = Record<string, unknown>;

const ID = "01a30f5c-7d20-7c4e-9b61-3f8a2d5e6c17";

/** By the field's name. The first pattern that fits, with a value of the right type, counts. */
const VALUES: [RegExp, string | number][] = [
  [/^referenceId$/, "contact"],
  [/^id$|Ids?$/, ID],
  [/^endsAt$/, "2030-06-03T09:00:00.000Z"],
  [/^startsAt$/, "2030-06-03T08:00:00.000Z"],
  [/At$/, "2030-05-27T12:00:00.000Z"],
  [/^dateTo$|^endDate$/, "2030-06-09"],
  [/^birthDate$/, "1990-03-25"],
  [/^date|Date$/, "2030-06-03"],
  [/^start(Time)?$/, "09:00"],
  [/^end(Time)?$/, "17:00"],
  [/timeZone$/i, "Europe/Copenhagen"],
  [/^firstName$/, "Pat"],
  [/^lastName$/, "Holm"],
  [/email$/i, "pat@example.com"],
  [/^phone$/, "+4520123456"],
  [/url$/i, "https://example.com/tidsrum"],
  [/token$/i, "Jq3vX9mT0bLw7cKd2RfY5nHs"],
  [/^country$/, "DK"],
  [/^currency$/, "DKK"],
  [/^slug$/, "example"],
  [/^accountSid$/, `AC${"0".repeat(32)}`],
  [/^to$/, "pat@example.com"],
  [/^colou?r$/, "#1d4a7a"],
  [/^amount$/, 45000],
  [/^buffer/, 0],
  [/Minutes$/, 60],
  [/^limit$/, 20],
];

const CONTENT = { subject: "News", body: "<p>Hello {{customer.firstName}}</p>" };

/** What a request needs beyond its required fields, by its procedure. */
const ALSO: Record<string, Fields> = {
  "allocations.create": { serviceId: ID, date: "2030-06-03" },
  "availability.unavailable": { resourceIds: [ID] },
  "blocks.create": { resourceId: ID, reason: "HOLIDAY" },
  "bookings.create": { customer: { firstName: "Pat", email: "pat@example.com" } },
  "bookingSeries.create": { customerId: ID, repeat: { frequency: "WEEKLY", count: 6 } },
  "bookingSeries.preview": { repeat: { frequency: "WEEKLY", count: 6 } },

  "calendarConnections.create": { provider: "ICS", url: "https://example.com/anna.ics" },
  "campaigns.create": { content: CONTENT, audience: { customers: {} } },
  "campaigns.count": { audience: { customers: {} } },
  "campaignTemplates.create": { content: CONTENT },
  "crmConnections.save": { url: "https://yours.my.salesforce.com" },
  "dateOverrides.create": { locationId: ID },
  "orders.create": { customerId: ID },
  "vouchers.create": { code: "WELCOME", percentOff: 10 },
  "stripeAccount.connect": { secretKey: "sk_test_yours" },
  "recurringBlocks.create": { resourceId: ID },
  "waitlistEntries.create": { customerId: ID },
};

/** The least that the schema takes: its required fields, and one item in each list. */
function leastOf(schema: Schema, name: string, root: Schema): unknown {
  const inner = schema.$ref
    ? root.$defs?.[schema.$ref.replace("#/$defs/", "")]
    : (schema.anyOf ?? schema.oneOf ?? schema.allOf)?.[0];
  if (inner) return leastOf(inner, name, root);
  if (schema.const !== undefined) return schema.const;
  if (schema.enum) return schema.enum[0];
  const type = Array.isArray(schema.type) ? schema.type[0] : schema.type;
  const named = (kind: string) => VALUES.find(([pattern, value]) => typeof value === kind && pattern.test(name))?.[1];
  if (type === "array") return [leastOf(schema.items as Schema, name, root)];
  if (type === "null") return null;
  if (type === "boolean") return false;
  if (type === "number" || type === "integer") return named("number") ?? Math.max(1, schema.minimum ?? 1);
  if (type === "string") return named("string") ?? "Example";
  return Object.fromEntries(
    (schema.required ?? []).map((key) => [key, leastOf(schema.properties?.[key] as Schema, key, root)]),
  );
}

export function answerExample(output: z.ZodType): unknown {
  const schema = z.toJSONSchema(output, { unrepresentable: "any" });
  return leastOf(schema, "", schema);
}

/** A change requires no field, so its example takes the first that it has. */
export function requestExample({ name, method, input, pathParameters }: Route): Fields {
  const schema = z.toJSONSchema(input, { io: "input", unrepresentable: "any" });
  const changed =
    method === "PATCH"
      ? Object.keys(input.shape)
          .filter((key) => !pathParameters.includes(key))
          .slice(0, 1)
      : [];
  const least = leastOf({ ...schema, required: [...(schema.required ?? []), ...changed] }, "", schema) as Fields;
  return { ...least, ...ALSO[name] };
}
