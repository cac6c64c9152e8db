import { decodeJwt } from "jose";
import { customFetch } from "next-auth";
import type { OAuthConfig } from "next-auth/providers";
import { NextRequest } from "next/server";
import type { ErrorCode } from "@/lib/error-codes";
import { sitePath } from "@/lib/paths";
import type { SignInProblem } from "@/lib/sign-in";
import { now } from "@/server/platform/clock";
import { AppError } from "@/server/platform/errors";
import { log } from "@/server/platform/log";
import { fetchTrusted, fetchUntrusted, type Fetch } from "@/server/platform/outbound";
import { clientAddress, countAttempt } from "@/server/platform/rate-limits";
import { absoluteUrl } from "@/server/platform/urls";
import { admit, link } from "./admission";
import { attemptCookie, attemptOf, beginAttempt, type Attempt } from "./attempt";
import { findConnection, type Connection } from "./connections";
import { runNextAuth, type Entered } from "./next-auth";
import type { Dialect, RawClaims, Vouched } from "./providers/dialect";
import { entraDialect } from "./providers/entra";
import { mitidDialect } from "./providers/mitid";
import { facebookDialect, googleDialect } from "./providers/social";
import { SignInRefused } from "./refusal";

function dialectOf(connection: Connection, attempt: Attempt): Dialect {
  if (connection.method === "MITID") return mitidDialect(connection, Boolean(attempt.cprAskedBy));
  if (connection.method === "AZURE_AD") return entraDialect(connection);
  return connection.method === "GOOGLE" ? googleDialect() : facebookDialect();
}

/** next-auth turns every failure into a redirect, so what went wrong is noted here as it happens. */
interface Course {
  problem?: SignInProblem;
  entered?: Entered;
  next?: string;
}

function providerOf(connection: Connection, { endpoints }: Dialect, course: Course): OAuthConfig<RawClaims> {
  const { id, clientId, clientSecret, organization, method } = connection;
  const send = organization && method === "MITID" ? fetchUntrusted : fetchTrusted;
  const watched: Fetch = async (url, init) => {
    course.problem = "UNREACHABLE";
    const response = await send(url, init);
    if (response.status < 500) course.problem = undefined;
    return response;
  };
  const checks = endpoints.type === "oidc" ? ["pkce", "state", "nonce"] : ["pkce", "state"];
  const provider = { ...endpoints, id, name: id, clientId, clientSecret, checks, profile: () => ({ id }) };
  return { ...provider, [customFetch]: watched } as OAuthConfig<RawClaims>;
}

const PROBLEMS: Partial<Record<ErrorCode, SignInProblem>> = {
  LINK_NOT_FOUND: "EXPIRED",
  RATE_LIMIT_EXCEEDED: "TOO_MANY",
  MEMBER_QUOTA_REACHED: "NO_ROOM",
  ORGANIZATION_SUSPENDED: "SUSPENDED",
};

function problemOf(error: unknown): SignInProblem {
  if (error instanceof SignInRefused) return error.problem;
  if (!(error instanceof AppError)) {
    log().error({ reason: error instanceof Error ? error.name : "unknown" }, "A sign-in could not be completed");
    return "UNREACHABLE";
  }
  return PROBLEMS[error.code] ?? "NOT_ALLOWED";
}

function problemPage(problem: SignInProblem, back: string | undefined): string {
  return absoluteUrl(`/sign-in/problem?${new URLSearchParams({ why: problem, back: sitePath(back) })}`);
}

function redirect(location: string, attempt: Attempt | null, from?: Response): Response {
  const headers = new Headers({ Location: location, "Cache-Control": "no-store" });
  for (const cookie of [...(from?.headers.getSetCookie() ?? []), attemptCookie(attempt)])
    headers.append("Set-Cookie", cookie);
  return new Response(null, { status: 303, headers });
}

async function requireConnection(id: string): Promise<Connection> {
  const connection = await findConnection(id);
  if (!connection?.clientSecret) throw new SignInRefused("NOT_SET_UP");
  return connection;
}

/** Sends the browser to the provider. */
export async function leave(request: NextRequest, connectionId: string, form: URLSearchParams): Promise<Response> {
  try {
    await countAttempt("booking", clientAddress(request.headers));
    const connection = await requireConnection(connectionId);
    const attempt = await beginAttempt(connection, Object.fromEntries(form), request.headers);
    const course: Course = {};
    // Without its query, which next-auth would pass on to the provider in place of our own scope and level.
    const bare = new NextRequest(absoluteUrl(request.nextUrl.pathname), {
      method: "POST",
      headers: { cookie: request.headers.get("cookie") ?? "" },
      body: new URLSearchParams({ csrfToken: form.get("csrfToken") ?? "" }),
    });
    const providers = [providerOf(connection, dialectOf(connection, attempt), course)];
    const response = await runNextAuth(bare, { providers, entered: () => undefined });
    const location = response.headers.get("location") ?? "";
    if (!URL.canParse(location) || !new URL(location).searchParams.has("code_challenge")) {
      throw new SignInRefused(location.includes("MissingCSRF") ? "EXPIRED" : "UNREACHABLE");
    }
    return redirect(location, attempt, response);
  } catch (error) {
    return redirect(problemPage(problemOf(error), form.get("next") ?? undefined), null);
  }
}

async function conclude(connection: Connection, attempt: Attempt, vouched: Vouched): Promise<Course> {
  const { purpose, audience, next } = attempt;
  if (purpose === "SIGN_IN") {
    const entered = { audience, sessionId: await admit(connection, attempt, vouched) };
    // The invitation's page was the way back on a failure, and is used up now.
    return { entered, next: attempt.invitationToken ? "/" : next };
  }
  if (purpose === "LINK") return link(connection, attempt, vouched).then(() => ({ next }));
  const result = vouched.admitted === false ? "REFUSED" : (vouched.role ?? "ADMITTED");
  return { next: `${next.split("?")[0]}?${new URLSearchParams({ tested: connection.method, result })}` };
}

/** Takes the provider's answer. next-auth checks state, PKCE, nonce, issuer and audience before we see it. */
export async function arrive(request: NextRequest, connectionId: string): Promise<Response> {
  const attempt = attemptOf(request);
  const course: Course = {};
  try {
    if (attempt?.connectionId !== connectionId || attempt.expiresAt <= now().getTime())
      throw new SignInRefused("EXPIRED");
    const refusal = request.nextUrl.searchParams.get("error");
    if (refusal) throw new SignInRefused(/denied|cancel|abort/i.test(refusal) ? "CANCELLED" : "UNREACHABLE");
    const connection = await requireConnection(connectionId);
    const dialect = dialectOf(connection, attempt);
    const response = await runNextAuth(request, {
      providers: [providerOf(connection, dialect, course)],
      entered: () => course.entered,
      async signIn({ account, profile }) {
        try {
          const claims = { ...profile, ...(account?.id_token && decodeJwt(account.id_token)) };
          const vouched = await dialect.read(claims, account?.access_token ?? "");
          Object.assign(course, await conclude(connection, attempt, vouched));
        } catch (error) {
          course.problem = problemOf(error);
        }
        // An address, in place of true, makes next-auth leave the session's cookie alone.
        return course.entered ? true : "/";
      },
    });
    return redirect(
      course.next ? absoluteUrl(course.next) : problemPage(course.problem ?? "NOT_VERIFIED", attempt.next),
      null,
      response,
    );
  } catch (error) {
    return redirect(problemPage(problemOf(error), attempt?.next), null);
  }
}
