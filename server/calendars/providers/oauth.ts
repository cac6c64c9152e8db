import { createHash } from "node:crypto";
import * as z from "zod";
import { type CalendarProvider, PROVIDER_NAMES } from "@/lib/schemas/calendars";
import { MINUTE } from "@/lib/time/days";
import { now } from "@/server/platform/clock";
import { config } from "@/server/platform/config";
import { fetchTrusted } from "@/server/platform/outbound";
import { absoluteUrl } from "@/server/platform/urls";
import { patiently, readAs } from "./http";
import { CalendarFailure } from "./provider";

export type OAuthProvider = Extract<CalendarProvider, "GOOGLE" | "MICROSOFT">;

const CONSENT_PATH = "/api/calendar-consent";

export const tokens = z.object({ accessToken: z.string(), refreshToken: z.string(), expiresAt: z.number() });
export type Tokens = z.output<typeof tokens>;

function appOf(provider: OAuthProvider) {
  const settings = config();
  if (provider === "MICROSOFT") {
    const base = `${settings.MICROSOFT_LOGIN_URL}/${settings.MICROSOFT_CALENDAR_TENANT}/oauth2/v2.0`;
    return {
      ...{ id: settings.MICROSOFT_CALENDAR_CLIENT_ID, secret: settings.MICROSOFT_CALENDAR_CLIENT_SECRET },
      ...{ consentUrl: `${base}/authorize`, tokenUrl: `${base}/token` },
      asked: { scope: "offline_access User.Read Calendars.ReadWrite", prompt: "select_account" },
    };
  }
  const scope = ["events", "calendarlist.readonly"]
    .map((name) => `https://www.googleapis.com/auth/calendar.${name}`)
    .join(" ");
  return {
    ...{ id: settings.GOOGLE_CALENDAR_CLIENT_ID, secret: settings.GOOGLE_CALENDAR_CLIENT_SECRET },
    ...{ consentUrl: `${settings.GOOGLE_ISSUER}/o/oauth2/v2/auth`, tokenUrl: settings.GOOGLE_TOKEN_URL },
    // Without these two, Google gives a refresh token only the very first time.
    asked: { scope, access_type: "offline", prompt: "consent" },
  };
}

export function usesOAuth(provider: CalendarProvider): provider is OAuthProvider {
  return provider === "GOOGLE" || provider === "MICROSOFT";
}

export function isOffered(provider: CalendarProvider): boolean {
  return !usesOAuth(provider) || appOf(provider).id !== undefined;
}

export function consentUrl(provider: OAuthProvider, state: string, verifier: string): string {
  const { consentUrl: url, id = "", asked } = appOf(provider);
  const challenge = {
    code_challenge: createHash("sha256").update(verifier).digest("base64url"),
    code_challenge_method: "S256",
  };
  const query = {
    ...asked,
    ...challenge,
    client_id: id,
    response_type: "code",
    redirect_uri: absoluteUrl(CONSENT_PATH),
    state,
  };
  return `${url}?${new URLSearchParams(Object.entries(query))}`;
}

const granted = z.object({ access_token: z.string(), refresh_token: z.string().optional(), expires_in: z.number() });

async function askForTokens(provider: OAuthProvider, grant: Record<string, string>): Promise<Tokens> {
  const { tokenUrl, id = "", secret = "" } = appOf(provider);
  const body = new URLSearchParams({ ...grant, client_id: id, client_secret: secret }).toString();
  const response = await patiently(fetchTrusted, tokenUrl, {
    method: "POST",
    body,
    headers: { "Content-Type": "application/x-www-form-urlencoded" },
  });
  if (response.status === 400 || response.status === 401) {
    const isRevoked = /"(?:invalid_grant|interaction_required)"/.test(await response.text());
    const name = PROVIDER_NAMES[provider];
    throw new CalendarFailure(
      isRevoked ? `${name} has withdrawn the access.` : `${name} refuses this installation's app. Tell its operator.`,
      { isRevoked },
    );
  }
  const {
    access_token: accessToken,
    refresh_token: refreshToken = grant.refresh_token,
    expires_in,
  } = await readAs(granted, response);
  if (!refreshToken) throw new CalendarFailure("No lasting access was granted.");
  return { accessToken, refreshToken, expiresAt: now().getTime() + expires_in * 1000 };
}

export function redeemCode(provider: OAuthProvider, code: string, verifier: string): Promise<Tokens> {
  return askForTokens(provider, {
    grant_type: "authorization_code",
    code,
    code_verifier: verifier,
    redirect_uri: absoluteUrl(CONSENT_PATH),
  });
}

export type Call = (method: string, url: string, body?: object, headers?: Record<string, string>) => Promise<Response>;

/** Renews the access token when it is old or refused. Microsoft replaces the refresh token too, so `keep` comes at once. */
export function callerFor(provider: OAuthProvider, first: Tokens, keep: (renewed: Tokens) => Promise<unknown>): Call {
  let current = first;
  async function renew() {
    current = await askForTokens(provider, { grant_type: "refresh_token", refresh_token: current.refreshToken });
    await keep(current);
  }
  return async (method, url, body, more) => {
    const send = () => {
      const headers = { ...more, Authorization: `Bearer ${current.accessToken}`, "Content-Type": "application/json" };
      return patiently(fetchTrusted, url, { method, headers, body: body && JSON.stringify(body) });
    };
    if (current.expiresAt < now().getTime() + MINUTE) await renew();
    const response = await send();
    return response.status === 401 ? renew().then(send) : response;
  };
}
