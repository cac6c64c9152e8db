import type { OAuthConfig } from "next-auth/providers";
import { line } from "@/lib/schemas/fields";
import { LIMITS } from "@/lib/limits";
import type { Role } from "@/prisma/generated/client";
import type { Claims } from "@/server/auth/session";

export type RawClaims = Record<string, unknown>;

/** Who the provider says has signed in. */
export interface Vouched extends Pick<Claims, "name" | "email" | "cpr" | "customerTypeId"> {
  /** Stays the same for the person, for good. */
  subject: string;
  /** False where the organization's rules keep them out. */
  admitted?: boolean;
  role?: Role;
}

/** How one kind of provider is asked, and how its answer is read. */
export interface Dialect {
  endpoints: Pick<OAuthConfig<RawClaims>, "type" | "issuer" | "authorization" | "token" | "userinfo" | "client"> & {
    idToken?: boolean;
  };
  read(claims: RawClaims, accessToken: string): Vouched | Promise<Vouched>;
}

const shortText = line(LIMITS.lineLength).min(1);

/** The first of the claims that holds text which we can store. */
export function textClaim(claims: RawClaims, ...names: string[]): string | undefined {
  return names.map((name) => shortText.safeParse(claims[name]).data).find(Boolean);
}
