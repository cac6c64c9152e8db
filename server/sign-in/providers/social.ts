import { config } from "@/server/platform/config";
import { SignInRefused } from "../refusal";
import { textClaim, type Dialect, type RawClaims, type Vouched } from "./dialect";

function readProfile(claims: RawClaims, subjectClaim: string): Vouched {
  const subject = textClaim(claims, subjectClaim);
  if (!subject) throw new SignInRefused("NOT_VERIFIED");
  return { subject, name: textClaim(claims, "name"), email: textClaim(claims, "email") };
}

export function googleDialect(): Dialect {
  const params = { scope: "openid email profile", prompt: "select_account" };
  return {
    endpoints: { type: "oidc", issuer: config().GOOGLE_ISSUER, authorization: { params } },
    read: (claims) => readProfile(claims, "sub"),
  };
}

/** Plain OAuth 2, so there is no ID token and no nonce. */
export function facebookDialect(): Dialect {
  const { FACEBOOK_URL, FACEBOOK_GRAPH_URL } = config();
  return {
    endpoints: {
      type: "oauth",
      authorization: { url: `${FACEBOOK_URL}/dialog/oauth`, params: { scope: "email" } },
      token: `${FACEBOOK_GRAPH_URL}/oauth/access_token`,
      userinfo: `${FACEBOOK_GRAPH_URL}/me?fields=id,name,email`,
      client: { token_endpoint_auth_method: "client_secret_post" },
    },
    read: (claims) => readProfile(claims, "id"),
  };
}
