import type { NextRequest } from "next/server";
import type * as z from "zod";
import { sitePath } from "@/lib/paths";
import { attemptInput } from "@/lib/schemas/sign-in";
import { METHODS_FOR } from "@/lib/sign-in";
import { MINUTE } from "@/lib/time/days";
import { memberScope, requirePermission } from "@/server/auth/scope";
import { sessionOf } from "@/server/auth/session";
import { openInvitation } from "@/server/organizations/accept-invitation";
import { now } from "@/server/platform/clock";
import { config } from "@/server/platform/config";
import { db } from "@/server/platform/database";
import { seal, unseal } from "@/server/platform/encryption";
import type { Connection } from "./connections";
import { mayChangeSignIn } from "./login";
import { SignInRefused } from "./refusal";

/** A visit to an outside provider. It travels in an encrypted cookie, and binds the answer to the question. */
export interface Attempt extends Omit<z.output<typeof attemptInput>, "portalId"> {
  connectionId: string;
  expiresAt: number;
  /** The organization whose portal wants the CPR number. */
  cprAskedBy?: string;
  /** For linking: the session that asked, which must still stand when the answer comes. */
  sessionId?: string;
}

const COOKIE = "tidsrum.sign-in-attempt";
const LIFE_MS = 15 * MINUTE;

export function attemptCookie(attempt: Attempt | null): string {
  const secure = config().APP_URL.startsWith("https:") ? "; Secure" : "";
  const [value, seconds] = attempt ? [seal(COOKIE, attempt), LIFE_MS / 1000] : ["", 0];
  return `${COOKIE}=${value}; Path=/api/auth; Max-Age=${seconds}; HttpOnly; SameSite=Lax${secure}`;
}

export function attemptOf(request: NextRequest): Attempt | undefined {
  return unseal(COOKIE, request.cookies.get(COOKIE)?.value) as Attempt | undefined;
}

async function cprAsker(
  { method, organization }: Connection,
  portalId: string | undefined,
): Promise<string | undefined> {
  if (method !== "MITID" || !portalId) return undefined;
  const where = { id: portalId, asksCpr: true, organizationId: organization?.id };
  return (await db().portal.findUnique({ where }))?.organizationId;
}

/** Checks that the asker may do what they ask, before anyone is sent anywhere. */
export async function beginAttempt(connection: Connection, form: unknown, headers: Headers): Promise<Attempt> {
  const { data } = attemptInput.safeParse(form);
  if (!data) throw new SignInRefused("EXPIRED");
  const { portalId, ...asked } = data;
  const { method, organization } = connection;
  const session = await sessionOf(headers, asked.audience);

  if (asked.purpose === "TEST") {
    requirePermission(await memberScope(session, organization?.slug ?? ""), "sign-in:manage");
  } else if (!METHODS_FOR[asked.audience].includes(method)) {
    throw new SignInRefused("NOT_SET_UP");
  }
  if (asked.purpose === "LINK" && !(session && (await mayChangeSignIn(session, organization?.id ?? null)))) {
    throw new SignInRefused("NOT_ALLOWED");
  }
  if (asked.invitationToken) {
    const invitation = await openInvitation(asked.invitationToken);
    if (!invitation || asked.audience !== "STAFF") throw new SignInRefused("EXPIRED");
    if (organization && organization.id !== invitation.organizationId) throw new SignInRefused("NOT_ALLOWED");
  }
  return {
    ...asked,
    next: sitePath(asked.next),
    connectionId: connection.id,
    expiresAt: now().getTime() + LIFE_MS,
    cprAskedBy: await cprAsker(connection, portalId),
    sessionId: session?.id,
  };
}
