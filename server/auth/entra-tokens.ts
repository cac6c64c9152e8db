import * as z from "zod";
import { createRemoteJWKSet, customFetch, decodeJwt, errors, jwtVerify } from "jose";
import { now } from "@/server/platform/clock";
import { config } from "@/server/platform/config";
import { AppError } from "@/server/platform/errors";
import { log } from "@/server/platform/log";
import { fetchTrusted } from "@/server/platform/outbound";
import { processState } from "@/server/platform/process-state";

/** A delegated token has `scp`, and an ID token names no calling app. Neither is a program's own. */
const appClaims = z
  .object({
    tid: z.guid(),
    aud: z
      .string()
      .max(300)
      .regex(/^\P{Cc}*$/u),
    ver: z.enum(["1.0", "2.0"]),
    roles: z.array(z.string()),
    azp: z.string().optional(),
    appid: z.string().optional(),
    scp: z.never().optional(),
  })
  .refine(({ azp, appid }) => azp ?? appid);

export type AppClaims = z.output<typeof appClaims>;

const refusal = (why: string) => new AppError("UNAUTHORIZED", { message: `The Entra token ${why}.` });

/** Not to be trusted before `verifyEntraToken`. */
export function claimsIn(token: string): AppClaims {
  try {
    return appClaims.parse(decodeJwt(token));
  } catch {
    throw refusal("is not an application's access token with app roles");
  }
}

const discovery = z.object({ issuer: z.string(), jwks_uri: z.url() });

const signers = processState(
  "entra signers",
  new Map<string, { issuer: string; keys: ReturnType<typeof createRemoteJWKSet> }>(),
);

/** Each version of token has an issuer and a discovery document of its own. */
async function signerOf({ tid, ver }: AppClaims) {
  const url = `${config().MICROSOFT_LOGIN_URL}/${tid}${ver === "2.0" ? "/v2.0" : ""}/.well-known/openid-configuration`;
  let signer = signers.value.get(url);
  if (!signer) {
    const { issuer, jwks_uri } = discovery.parse(await (await fetchTrusted(url)).json());
    signer = { issuer, keys: createRemoteJWKSet(new URL(jwks_uri), { [customFetch]: fetchTrusted }) };
    signers.value.set(url, signer);
  }
  return signer;
}

const OUTAGES = ["ERR_JOSE_GENERIC", "ERR_JWKS_TIMEOUT", "ERR_JWKS_INVALID"];

/** Only for a tenant that some organization has named, so that strangers cannot have us fetch for any. */
export async function verifyEntraToken(token: string, claims: AppClaims): Promise<void> {
  try {
    const { issuer, keys } = await signerOf(claims);
    await jwtVerify(token, keys, {
      issuer,
      algorithms: ["RS256"],
      requiredClaims: ["exp"],
      currentDate: now(),
      clockTolerance: 60,
    });
  } catch (error) {
    if (error instanceof errors.JOSEError && !OUTAGES.includes(error.code)) {
      throw refusal(error instanceof errors.JWTExpired ? "has expired" : "could not be verified");
    }
    log().warn({ err: error }, "Entra's signing keys could not be fetched");
    throw new AppError("SERVICE_UNAVAILABLE", {
      message: "Microsoft's signing keys could not be fetched.",
      retryAfterSeconds: 10,
    });
  }
}
