import { randomUUID } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import { text } from "node:stream/consumers";
import { readForm, sendJson } from "../pages";
import { CLIENT } from "../people";
import { dataverseApi } from "./dataverse";
import { salesforceApi } from "./salesforce";
import { type Answer, Refusal, type Row, Store } from "./store";

const TOKEN = /^\/(?:services\/oauth2|microsoft\/[\da-f-]{36}\/oauth2\/v2\.0)\/token$/;
const API = /^\/(?:services\/data\/v\d\d\.0|api\/data\/v9\.2)\//;

/** Plays Salesforce and Dataverse. Each client id has a CRM of its own. */
export class CrmStandIns {
  private readonly stores = new Map<string, Store>();

  constructor(private readonly now: () => number) {}

  storeOf(clientId: string): Store {
    const store = this.stores.get(clientId) ?? new Store();
    this.stores.set(clientId, store);
    return store;
  }

  private token(form: URLSearchParams, { origin, pathname }: URL): Answer {
    const isScoped = pathname.startsWith("/services") || form.get("scope") === `${origin}/.default`;
    if (
      form.get("grant_type") !== "client_credentials" ||
      form.get("client_secret") !== CLIENT.clientSecret ||
      !isScoped
    ) {
      return [400, { error: "invalid_client", error_description: "invalid client credentials" }];
    }
    const access_token = randomUUID();
    this.storeOf(form.get("client_id") ?? "").tokens.add(access_token);
    return [200, { access_token, instance_url: origin }];
  }

  private async answer(request: IncomingMessage, url: URL): Promise<Answer> {
    const { method = "GET", headers } = request;
    const isSalesforce = url.pathname.startsWith("/services");
    const store = [...this.stores.values()].find(({ tokens }) =>
      tokens.has(headers.authorization?.replace("Bearer ", "") ?? ""),
    );
    try {
      if (!store) throw new Refusal("Session expired or invalid", 401);
      store.requests++;
      const fault = store.faults.shift();
      if (typeof fault === "number") throw new Refusal(fault === 403 ? "REQUEST_LIMIT_EXCEEDED" : "Not now", fault);
      const call = {
        method,
        url,
        headers,
        store,
        now: new Date(this.now()).toISOString(),
        body: JSON.parse((await text(request)) || "{}") as Row,
      };
      const answer = (isSalesforce ? salesforceApi : dataverseApi)(call);
      return fault ? [504] : answer;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return [error.status, isSalesforce ? [{ message: error.message }] : { error: { message: error.message } }];
    }
  }

  /** Gives false for a request that is not for it. */
  async serve(request: IncomingMessage, response: ServerResponse, url: URL): Promise<boolean> {
    if (!TOKEN.test(url.pathname) && !API.test(url.pathname)) return false;
    const [status, body] = TOKEN.test(url.pathname)
      ? this.token(await readForm(request), url)
      : await this.answer(request, url);
    if (status === 429) response.setHeader("Retry-After", 300);
    if (body) sendJson(response, status, body);
    else response.writeHead(status).end();
    return true;
  }
}
