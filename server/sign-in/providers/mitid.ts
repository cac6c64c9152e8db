import { id } from "@/lib/schemas/fields";
import type { MitidBroker, MitidSettings } from "@/lib/schemas/providers";
import { SignInRefused } from "../refusal";
import { textClaim, type Dialect } from "./dialect";

interface Preset {
  params: { scope: string } & Record<string, string>;
  cprScope: string;
  /** Whether the ID token holds all, so that the userinfo endpoint need not be asked. */
  idToken: boolean;
  claims: Record<"level" | "uuid" | "name" | "cpr", string[]>;
}

const PRESETS: Record<MitidBroker, Preset> = {
  IDURA: {
    params: { scope: "openid", acr_values: "urn:grn:authn:dk:mitid:substantial" },
    cprScope: "ssn",
    idToken: true,
    claims: { level: ["authenticationtype", "acr"], uuid: ["uuid"], name: ["name"], cpr: ["cprNumberIdentifier"] },
  },
  SIGNATURGRUPPEN: {
    params: { scope: "openid mitid", idp_values: "mitid", idp_params: '{"mitid":{"loa_value":"substantial"}}' },
    cprScope: "ssn",
    idToken: false,
    claims: { level: ["loa"], uuid: ["mitid.uuid"], name: ["mitid.identity_name"], cpr: ["dk.cpr"] },
  },
  SIGNICAT: {
    params: { scope: "openid profile idp-id mitid-extra", acr_values: "idp:mitid loa:substantial" },
    cprScope: "nin",
    idToken: false,
    claims: { level: ["mitid_loa"], uuid: ["mitid_uuid"], name: ["name"], cpr: ["nin"] },
  },
  OIDC: {
    params: { scope: "openid profile", acr_values: "https://data.gov.dk/concept/core/nsis/Substantial" },
    cprScope: "ssn",
    idToken: false,
    claims: {
      level: ["loa", "acr"],
      uuid: ["uuid", "mitid.uuid", "mitid_uuid"],
      name: ["name"],
      cpr: ["cpr", "dk.cpr"],
    },
  },
};

/** A bare level, NSIS's address for it, or Idura's name for MitID at it. Another country's eID does not pass. */
const HIGH_ENOUGH =
  /^(?:https:\/\/data\.gov\.dk\/concept\/core\/nsis\/(?:loa\/)?|urn:grn:authn:dk:mitid:)?(?:substantial|high)$/i;

/** What stands in place of the name of someone with name protection. */
const PROTECTED_NAME = /adressebeskyttet/i;

export function mitidDialect({ broker, issuer }: MitidSettings, asksCpr: boolean): Dialect {
  const { params, cprScope, idToken, claims: names } = PRESETS[broker];
  const scope = asksCpr ? `${params.scope} ${cprScope}` : params.scope;
  return {
    // `prompt` keeps the broker from signing in whoever used this device last.
    endpoints: { type: "oidc", issuer, idToken, authorization: { params: { ...params, scope, prompt: "login" } } },
    read(claims) {
      if (!HIGH_ENOUGH.test(textClaim(claims, ...names.level) ?? "")) throw new SignInRefused("LEVEL_TOO_LOW");
      const subject = id.safeParse(textClaim(claims, ...names.uuid)).data;
      if (!subject) throw new SignInRefused("NOT_VERIFIED");
      const name = textClaim(claims, ...names.name);
      // No check digit is tested: numbers issued since 2007 need not have one.
      const cpr = /^(\d{6})-?(\d{4})$/.exec(textClaim(claims, ...names.cpr) ?? "");
      return {
        subject,
        name: name && !PROTECTED_NAME.test(name) ? name : undefined,
        cpr: asksCpr && cpr ? `${cpr[1]}-${cpr[2]}` : undefined,
      };
    },
  };
}
