import { NextRequest } from "next/server";
import { ORGANIZATION_HEADER } from "@/lib/paths";
import type { AttemptInput } from "@/lib/schemas/sign-in";
import type { Audience } from "@/lib/sign-in";
import { handleAuth } from "@/server/api/auth";
import { browse } from "./browser";

export const APP_URL = "http://localhost:3000";

interface AtProvider {
  /** Cancels when missing. */
  person?: string;
  fault?: string;
}

/** A browser with its cookies. Requests to the app go straight to its handlers, and others to the stand-ins. */
export class WebBrowser {
  private readonly jars = new Map<string, Map<string, string>>();

  constructor(readonly address = "192.0.2.1") {}

  cookies(origin = APP_URL): string {
    return [...(this.jars.get(origin) ?? [])].map((pair) => pair.join("=")).join("; ");
  }

  async send(address: string, form?: Record<string, string>, more?: Record<string, string>): Promise<Response> {
    const url = new URL(address, APP_URL);
    const headers = { cookie: this.cookies(url.origin), "x-tidsrum-client-address": this.address, ...more };
    const init = { method: form ? "POST" : "GET", body: form && new URLSearchParams(form), headers };
    const isOurs = url.origin === APP_URL;
    const response = await (isOurs
      ? handleAuth(new NextRequest(url, init))
      : fetch(url, { ...init, redirect: "manual" }));
    const jar = this.jars.get(url.origin) ?? new Map<string, string>();
    this.jars.set(url.origin, jar);
    for (const cookie of response.headers.getSetCookie()) {
      const [, name = "", value = ""] = /^([^=]+)=([^;]*)/.exec(cookie) ?? [];
      if (value) jar.set(name, value);
      else jar.delete(name);
    }
    return response;
  }

  /** Posts to one of next-auth's routes, and gives the address that it leads to. */
  async submit(path: string, form: Record<string, string>): Promise<URL> {
    const { csrfToken } = await (await this.send("/api/auth/csrf")).json();
    return new URL((await this.send(`/api/auth/${path}`, { ...form, csrfToken })).headers.get("location")!);
  }

  /** These two give "signed in", or next-auth's code for the refusal. */
  async withPassword(email: string, password: string): Promise<string> {
    return (await this.submit("callback/credentials", { email, password })).searchParams.get("code") ?? "signed in";
  }

  async withCode(email: string, code: string, audience: Audience): Promise<string> {
    return (await this.submit("callback/code", { email, code, audience })).searchParams.get("code") ?? "signed in";
  }

  /** The first address outside next-auth: the provider's, or that of our page of problems. */
  leaveFor(gatewayId: string, attempt: Partial<AttemptInput> = {}): Promise<URL> {
    return this.submit(`signin/${gatewayId}`, { audience: "CUSTOMER", next: "/back", ...attempt });
  }

  /** Goes through the provider's pages, and gives the address that it sends the browser back to. */
  async answerFrom(first: URL, { person, fault = "" }: AtProvider): Promise<URL> {
    let url = first;
    while (url.origin !== APP_URL) {
      let response = await this.send(url.href);
      if (response.status === 200) response = await this.send(url.href, person ? { person, fault } : {});
      if (!response.headers.has("location")) throw new Error(`${url} answered ${await response.text()}`);
      url = new URL(response.headers.get("location")!, url);
    }
    return url;
  }

  /** The page that it ends on, or the name of the problem that is shown there. */
  async follow(url: URL): Promise<string> {
    const end = url.pathname.startsWith("/api/") ? new URL((await this.send(url.href)).headers.get("location")!) : url;
    return end.searchParams.get("why") ?? end.href.replace(APP_URL, "");
  }

  async signInAt(gatewayId: string, atProvider: AtProvider, attempt?: Partial<AttemptInput>): Promise<string> {
    return this.follow(await this.answerFrom(await this.leaveFor(gatewayId, attempt), atProvider));
  }

  headers(slug = ""): Record<string, string> {
    return { cookie: this.cookies(), [ORGANIZATION_HEADER]: slug, "x-tidsrum-client-address": this.address };
  }

  call<Path extends Parameters<typeof browse>[0]>(name: Path, input?: object, slug?: string) {
    return browse(name, input, this.headers(slug));
  }

  /** "200" where the organization's dashboard opens. */
  async dashboard(slug: string): Promise<string> {
    return (await this.call("organization.get", undefined, slug)).outcome;
  }

  async isSignedIn(audience: Audience): Promise<boolean> {
    return (await this.call("login.get", { audience })).status === 200;
  }
}
