import { generateKeyPairSync, randomUUID } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import { decodeJwt, SignJWT } from "jose";
import Provider, {
  interactionPolicy,
  type Adapter,
  type AdapterPayload,
  type Configuration,
  type KoaContextWithOIDC,
} from "oidc-provider";
import { choosePerson, readForm, sendPage } from "./pages";
import { CLIENT, type Shape } from "./people";

const { privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });

const FAULTS = {
  nonce: "Send a wrong nonce",
  iss: "Name a wrong issuer",
  aud: "Name a wrong audience",
  down: "Be down",
};

function memoryAdapter(): Adapter {
  const records = new Map<string, AdapterPayload>();
  const findWhere = (test: (record: AdapterPayload) => boolean) => Promise.resolve([...records.values()].find(test));
  return {
    upsert: async (id, record) => void records.set(id, record),
    find: async (id) => records.get(id),
    findByUid: (uid) => findWhere((record) => record.uid === uid),
    findByUserCode: (code) => findWhere((record) => record.userCode === code),
    consume: async (id) => void records.set(id, { ...records.get(id), consumed: true }),
    destroy: async (id) => void records.delete(id),
    revokeByGrantId: async (grantId) =>
      records.forEach((record, id) => record.grantId === grantId && records.delete(id)),
  };
}

/** An account's id is a person, and after a space the fault that was asked for. */
function partsOf(accountId = ""): [person: string, fault: string] {
  const [person = "", fault = ""] = accountId.split(" ");
  return [person, fault];
}

function configurationOf(issuer: string, shape: Shape): Configuration {
  const policy = interactionPolicy.base();
  policy.add(new interactionPolicy.Prompt({ name: "select_account", requestable: true }), 0);
  const ttl = Object.fromEntries(
    ["AccessToken", "IdToken", "Interaction", "Session", "Grant"].map((kind) => [kind, 900]),
  );
  return {
    adapter: memoryAdapter,
    clients: [{ client_id: CLIENT.clientId, client_secret: CLIENT.clientSecret, redirect_uris: [issuer] }],
    jwks: { keys: [privateKey.export({ format: "jwk" })] },
    cookies: { keys: [randomUUID()] },
    ttl,
    claims: shape.scopes,
    conformIdTokenClaims: false,
    features: { devInteractions: { enabled: false } },
    interactions: { policy, url: (_, { uid }) => `${issuer}/choose/${uid}` },
    expiresWithSession: () => false,
    renderError: (context, problem) => void (context.body = problem),
    findAccount: (_, accountId) => ({
      accountId,
      claims: (use) => ({ ...shape.claimsOf(...partsOf(accountId), use), sub: accountId }),
    }),
  };
}

async function spoilToken(context: KoaContextWithOIDC, shape: Shape): Promise<void> {
  const body = context.body as { id_token?: string } | undefined;
  if (!body?.id_token) return;
  const [person, fault] = partsOf(context.oidc.account?.accountId);
  if (fault === "down") context.status = 503;
  // oidc-provider would drop a reference to groups that has no source of its own kind.
  const { _claim_names } = shape.claimsOf(person, fault, "id_token");
  const claims = {
    ...decodeJwt(body.id_token),
    _claim_names,
    ...(fault in FAULTS && { [fault]: "https://wrong.example" }),
  };
  body.id_token = await new SignJWT(claims).setProtectedHeader({ alg: "RS256" }).sign(privateKey);
}

export interface OpenIdStandIn {
  serve(request: IncomingMessage, response: ServerResponse): Promise<void>;
  hasIssued(accessToken: string): Promise<boolean>;
}

/** A real OpenID provider, which takes any of the app's redirect addresses and asks only who you are. */
export function openIdStandIn(issuer: string, shape: Shape, appUrl: string): OpenIdStandIn {
  const provider = new Provider(issuer, configurationOf(issuer, shape));
  provider.Client.prototype.redirectUriAllowed = (address) => address.startsWith(`${appUrl}/api/auth/callback/`);
  provider.use((context, next) => next().then(() => spoilToken(context as KoaContextWithOIDC, shape)));
  const [callback, prefix] = [provider.callback(), new URL(issuer).pathname];

  async function choose(request: IncomingMessage, response: ServerResponse) {
    if (request.method !== "POST")
      return sendPage(response, shape.title, choosePerson(shape.people, { ...shape.faults, ...FAULTS }));
    const form = await readForm(request);
    if (!form.has("person")) return provider.interactionFinished(request, response, { error: "access_denied" });
    const accountId = `${form.get("person")} ${form.get("fault") ?? ""}`.trim();
    const grant = new provider.Grant({ accountId, clientId: CLIENT.clientId });
    grant.addOIDCScope(String((await provider.interactionDetails(request, response)).params.scope));
    const result = { select_account: {}, login: { accountId }, consent: { grantId: await grant.save() } };
    return provider.interactionFinished(request, response, result);
  }

  return {
    serve(request, response) {
      // Remembering nobody lets one browser be a different person each time.
      request.headers.cookie = request.headers.cookie?.replace(/\b_session[^;]*;?/g, "");
      Object.assign(request, { originalUrl: request.url, url: request.url?.slice(prefix.length) });
      return request.url?.startsWith("/choose/") ? choose(request, response) : callback(request, response);
    },
    hasIssued: async (accessToken) => Boolean(await provider.AccessToken.find(accessToken)),
  };
}
