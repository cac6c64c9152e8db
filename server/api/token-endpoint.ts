// OAuth 2 client credentials (RFC 6749, 4.4). It answers in that standard's shape, which client libraries expect.
import querystring from "node:querystring";
import * as z from "zod";
import type { ZodOpenApiOperationObject } from "zod-openapi";
import { LIMITS } from "@/lib/limits";
import { issueAccessToken } from "@/server/auth/access-tokens";
import { permissionsOf } from "@/server/auth/actor";
import { clientCredential } from "@/server/auth/credentials";
import { AppError } from "@/server/platform/errors";
import { hashToken } from "@/server/platform/secrets";
import { count, refusalAsValue } from "./admit";
import { readBody } from "./request-input";

export const TOKEN_PATH = "/oauth/token";

const tokenRequest = z.object({
  grant_type: z.literal("client_credentials"),
  scope: z.string().optional().describe("Separated by spaces. All the client's when left out."),
  client_id: z.string().optional().describe("Or send both by Basic authentication."),
  client_secret: z.string().optional(),
});
const issued = z.object({
  access_token: z.string(),
  token_type: z.literal("Bearer"),
  expires_in: z.number(),
  scope: z.string(),
});
const refused = { "application/json": { schema: z.object({ error: z.string(), error_description: z.string() }) } };

export const TOKEN_OPERATION: ZodOpenApiOperationObject = {
  operationId: "oauthToken",
  tags: ["OAuth"],
  summary: "Trade a client's secret for an access token",
  description: "Needs no scope. It answers as RFC 6749 says, without the usual envelope.",
  security: [],
  requestBody: {
    required: true,
    content: {
      "application/x-www-form-urlencoded": {
        schema: tokenRequest,
        example: { grant_type: "client_credentials", scope: "bookings:read" },
      },
    },
  },
  responses: {
    200: {
      description: "Done.",
      content: {
        "application/json": {
          schema: issued,
          example: { access_token: "tr_access_…", token_type: "Bearer", expires_in: 3600, scope: "bookings:read" },
        },
      },
    },
    400: { description: "`invalid_request`, `unsupported_grant_type` or `invalid_scope`.", content: refused },
    401: { description: "`invalid_client`.", content: refused },
  },
};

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
