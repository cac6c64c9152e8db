import { createHash, randomUUID } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import { choosePerson, readForm, sendJson, sendPage } from "./pages";
import { CLIENT, PRIVATE_PEOPLE } from "./people";

/** Facebook is plain OAuth 2, which an OpenID provider cannot play. */
export function facebookStandIn(
  appUrl: string,
): (request: IncomingMessage, response: ServerResponse, url: URL) => Promise<void> {
  const codes = new Map<string, { person: string; challenge: string | null }>();
  const tokens = new Map<string, string>();

  async function dialog(request: IncomingMessage, response: ServerResponse, query: URLSearchParams) {
    const back = query.get("redirect_uri") ?? "";
    if (!back.startsWith(`${appUrl}/api/auth/callback/`))
      return sendJson(response, 400, { error: "invalid_redirect_uri" });
    if (request.method !== "POST") return sendPage(response, "Test Facebook", choosePerson(PRIVATE_PEOPLE, {}));
    const [person, code] = [(await readForm(request)).get("person"), randomUUID()];
    if (person) codes.set(code, { person, challenge: query.get("code_challenge") });
    const answer = new URLSearchParams({
      ...(person ? { code } : { error: "access_denied" }),
      state: query.get("state") ?? "",
    });
    response.writeHead(303, { Location: `${back}?${answer}` }).end();
  }

  function exchange(form: URLSearchParams, response: ServerResponse) {
    const code = form.get("code") ?? "";
    const issued = codes.get(code);
    codes.delete(code);
    const challenge = createHash("sha256")
      .update(form.get("code_verifier") ?? "")
      .digest("base64url");
    if (issued?.challenge !== challenge || form.get("client_secret") !== CLIENT.clientSecret) {
      return sendJson(response, 400, { error: "invalid_grant" });
    }
    const token = randomUUID();
    tokens.set(`Bearer ${token}`, issued.person);
    sendJson(response, 200, { access_token: token, token_type: "bearer" });
  }

  return async (request, response, { pathname, searchParams }) => {
    if (pathname.endsWith("/dialog/oauth")) return dialog(request, response, searchParams);
    if (pathname.endsWith("/access_token")) return exchange(await readForm(request), response);
    const id = tokens.get(request.headers.authorization ?? "");
    if (!id) return sendJson(response, 401, { error: "invalid_token" });
    sendJson(response, 200, { id, name: PRIVATE_PEOPLE[id]?.name, email: `${id}@example.com` });
  };
}
