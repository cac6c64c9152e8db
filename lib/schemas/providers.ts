import * as z from "zod";
import { LIMITS } from "../limits";
import { blankable, id, line } from "./fields";

export const MITID_BROKERS = ["IDURA", "SIGNATURGRUPPEN", "SIGNICAT", "OIDC"] as const;
export type MitidBroker = (typeof MITID_BROKERS)[number];

const issuer = line()
  .min(1)
  .transform((address) => address.replace(/\/\.well-known\/openid-configuration$/, ""))
  .refine(
    (address) => /^https?:\/\/[^\s?#@]+$/.test(address) && URL.canParse(address),
    "Must be an address such as https://broker.example.com.",
  );

const client = {
  clientId: line().min(1),
  /** Left out to keep the stored one. */
  clientSecret: blankable(line(LIMITS.textLength)),
};

export const mitidInput = z.strictObject({
  method: z.literal("MITID"),
  broker: z.enum(MITID_BROKERS),
  issuer,
  ...client,
});

const entraRule = z.strictObject({
  claim: z.enum(["GROUP", "APP_ROLE"]),
  value: line().min(1),
  /** An owner is only ever made by another owner. */
  role: z.enum(["ADMIN", "USER"]).nullable(),
  customerTypeId: id.nullable(),
});
export type EntraRule = z.output<typeof entraRule>;

export const entraInput = z
  .strictObject({
    method: z.literal("AZURE_AD"),
    tenantId: z.string().trim().pipe(z.guid("Must be the directory (tenant) ID, which is a GUID.").toLowerCase()),
    ...client,
    rules: z.array(entraRule).max(LIMITS.entraRules),
    onlyMatching: z.boolean(),
  })
  .refine(({ onlyMatching, rules }) => !onlyMatching || rules.length > 0, {
    path: ["rules"],
    error: "Add a rule, or nobody could sign in.",
  });

export const providerInput = z.discriminatedUnion("method", [mitidInput, entraInput]);
export type ProviderInput = z.output<typeof providerInput>;

export type MitidSettings = Omit<z.output<typeof mitidInput>, "clientSecret">;
export type EntraSettings = Omit<z.output<typeof entraInput>, "clientSecret">;

export const byOwnMethod = z.strictObject({ method: z.enum(["MITID", "AZURE_AD"]) });
export type OwnMethod = z.output<typeof byOwnMethod>["method"];
