import * as z from "zod";
import type { EntraRule, EntraSettings } from "@/lib/schemas/providers";
import { config } from "@/server/platform/config";
import { fetchTrusted } from "@/server/platform/outbound";
import { SignInRefused } from "../refusal";
import { textClaim, type Dialect, type RawClaims } from "./dialect";

const texts = z.array(z.string());

/** Above 200 groups the token names none, and Microsoft Graph must be asked. */
async function groupsOf(claims: RawClaims, accessToken: string): Promise<string[]> {
  const overflows = z.object({ groups: z.string() }).safeParse(claims._claim_names).success;
  if (!overflows) return texts.safeParse(claims.groups).data ?? [];
  try {
    const response = await fetchTrusted(`${config().MICROSOFT_GRAPH_URL}/v1.0/me/getMemberObjects`, {
      method: "POST",
      headers: { Authorization: `Bearer ${accessToken}`, "Content-Type": "application/json" },
      body: JSON.stringify({ securityEnabledOnly: false }),
    });
    return z.object({ value: texts }).parse(await response.json()).value;
  } catch {
    throw new SignInRefused("UNREACHABLE");
  }
}

export function entraDialect({ tenantId, rules, onlyMatching }: EntraSettings): Dialect {
  const readsGroups = rules.some(({ claim }) => claim === "GROUP");
  const params = { scope: `openid profile email${readsGroups ? " User.Read" : ""}`, prompt: "select_account" };
  return {
    endpoints: { type: "oidc", issuer: `${config().MICROSOFT_LOGIN_URL}/${tenantId}/v2.0`, authorization: { params } },
    async read(claims, accessToken) {
      const objectId = textClaim(claims, "oid");
      if (!objectId || textClaim(claims, "tid")?.toLowerCase() !== tenantId) throw new SignInRefused("NOT_VERIFIED");
      const groups = readsGroups ? await groupsOf(claims, accessToken) : [];
      const appRoles = texts.safeParse(claims.roles).data ?? [];
      const matches = ({ claim, value }: EntraRule) =>
        claim === "GROUP"
          ? groups.some((group) => group.toLowerCase() === value.toLowerCase())
          : appRoles.includes(value);
      const matched = rules.filter(matches);
      return {
        subject: `${tenantId} ${objectId.toLowerCase()}`,
        name: textClaim(claims, "name"),
        email: textClaim(claims, "email", "preferred_username"),
        admitted: !onlyMatching || matched.length > 0,
        role: (["ADMIN", "USER"] as const).find((role) => matched.some((rule) => rule.role === role)),
        customerTypeId: matched.find((rule) => rule.customerTypeId)?.customerTypeId ?? undefined,
      };
    },
  };
}
