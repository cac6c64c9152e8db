import * as z from "zod";
import { LIMITS } from "@/lib/limits";
import { API_SCOPES, EVERY_SCOPE } from "@/lib/permissions";
import { byId, id, instant, line, name, wholeNumber } from "./fields";

export const CREDENTIAL_KINDS = ["KEY", "CLIENT", "ENTRA"] as const;

export const createApiKeyInput = z.strictObject({
  name,
  scopes: z
    .array(z.enum([EVERY_SCOPE, ...API_SCOPES]))
    .min(1)
    .max(100),
  /** Acts as its maker, within the scopes. */
  personal: z.boolean().optional(),
  expiresAt: instant.nullish(),
  kind: z.enum(CREDENTIAL_KINDS).optional(),
  entra: z.strictObject({ tenantId: id, audience: line().min(1), role: line().min(1) }).optional(),
});
export type CreateApiKeyInput = z.output<typeof createApiKeyInput>;

/** For a key, and for a webhook's secret. */
export const rotationInput = byId.extend({
  overlapHours: wholeNumber(0, LIMITS.rotationOverlapHours.max)
    .default(LIMITS.rotationOverlapHours.usual)
    .describe("How long the old secret stays in use beside the new."),
});
export type RotationInput = z.output<typeof rotationInput>;

const rate = wholeNumber(1, LIMITS.count).nullable();

/** Null is the usual rate. */
export const keyRatesInput = byId.extend({ keyId: id, requestsPerMinute: rate, requestsPerSecond: rate });
export type KeyRatesInput = z.output<typeof keyRatesInput>;

export interface ApiKey extends Pick<KeyRatesInput, "requestsPerMinute" | "requestsPerSecond"> {
  id: string;
  name: string;
  kind: (typeof CREDENTIAL_KINDS)[number];
  entraRole: string | null;
  hint: string;
  scopes: string[];
  /** The member whom a personal key acts as. */
  owner: { name: string } | null;
  isOwn: boolean;
  createdAt: string;
  expiresAt: string | null;
  lastUsedAt: string | null;
}
