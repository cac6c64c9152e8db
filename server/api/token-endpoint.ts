// OAuth 2 client credentials (RFC 6749, 4.4). It answers in that standard's shape, which client libraries expect.
import querystring from "node:querystring";
import { LIMITS } from "@/lib/limits";
import { issueAccessToken } from "@/server/auth/access-tokens";
import { permissionsOf } from "@/server/auth/actor";
import { clientCredential } from "@/server/auth/credentials";
import { AppError } from "@/server/platform/errors";
import { hashToken } from "@/server/platform/secrets";
import { count, refusalAsValue } from "./admit";
import { readBody } from "./request-input";

export const TOKEN_PATH = "/oauth/token";

const refusal = (status: number, error: string, description: string, headers: Headers) =>
  Response.json({ error, error_description: description }, { status, headers });

/** From Basic authentication, where each part is form-encoded, or else from the form. */
function clientIn(headers: Headers, form: URLSearchParams): [id: string, secret: string] {
  const [, basic] = /^Basic +(\S+)$/i.exec(headers.get("authorization") ?? "") ?? [];
  if (!basic) return [form.get("client_id") ?? "", form.get("client_secret") ?? ""];
  const [id = "", secret = ""] = Buffer.from(basic, "base64")
    .toString()
    .split(":")
    .map((part) => querystring.unescape(part));
  return [id, secret];
}

export async function answerTokenRequest(request: Request, headers: Headers): Promise<Response> {
  const isForm = request.headers.get("content-type")?.toLowerCase().startsWith("application/x-www-form-urlencoded");
  const isSound = request.method === "POST" && isForm && new URL(request.url).search === "";
  const form = new URLSearchParams(isSound ? await readBody(request) : "");
  const [clientId, secret] = clientIn(request.headers, form);
  const client = await clientCredential(clientId, secret).catch(refusalAsValue);
  await count(client, request, headers);

  if (!isSound) return refusal(400, "invalid_request", "POST a form, with nothing in the address.", headers);
  if (client instanceof AppError) {
    headers.set("WWW-Authenticate", 'Basic realm="Tidsrum"');
    return refusal(401, "invalid_client", client.message, headers);
  }
  if (form.get("grant_type") !== "client_credentials") {
    return refusal(400, "unsupported_grant_type", "grant_type must be client_credentials.", headers);
  }
  const held: readonly string[] = permissionsOf(client.scope.actor);
  const asked = [...new Set(form.get("scope")?.split(" ").filter(Boolean))];
  if (!asked.every((scope) => held.includes(scope)))
    return refusal(400, "invalid_scope", `The client has ${held.join(" ")}.`, headers);
  const scopes = asked.length > 0 ? asked : [...held];
  const token = { access_token: issueAccessToken(hashToken(secret), scopes), token_type: "Bearer" };
  return Response.json({ ...token, expires_in: LIMITS.accessTokenMinutes * 60, scope: scopes.join(" ") }, { headers });
}
