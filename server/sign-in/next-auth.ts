import NextAuth, { type NextAuthConfig, type User } from "next-auth";
import type { NextRequest } from "next/server";
import { sitePath } from "@/lib/paths";
import type { Audience } from "@/lib/sign-in";
import { endSessions, LONGEST_SESSION_MS, sessionIdsOf } from "@/server/auth/session";
import { config } from "@/server/platform/config";
import { log } from "@/server/platform/log";
import { absoluteUrl } from "@/server/platform/urls";

/** A session that has been started, and is to go into the cookie. */
export interface Entered {
  audience: Audience;
  sessionId: string;
}

interface Setup extends Pick<NextAuthConfig, "providers"> {
  signIn?: NonNullable<NextAuthConfig["callbacks"]>["signIn"];
  entered: (user: User) => Entered | undefined;
}

/** Only the message: the error's details can hold an ID token's claims, and so a CPR number. */
function logFailure(error: Error): void {
  const expected = "type" in error && ["CredentialsSignin", "JWTSessionError"].includes(String(error.type));
  const { err: inner } = (error.cause ?? {}) as { err?: Error };
  log()[expected ? "debug" : "warn"]({ reason: (inner ?? error).message }, "A sign-in failed");
}

/** Lets next-auth answer one request. It is set up anew each time, since providers differ by organization. */
export async function runNextAuth(request: NextRequest, { providers, signIn, entered }: Setup): Promise<Response> {
  const before = await sessionIdsOf(request.headers);
  const { handlers } = NextAuth({
    providers,
    secret: config().APP_SECRET,
    trustHost: true,
    session: { strategy: "jwt", maxAge: LONGEST_SESSION_MS / 1000 },
    pages: { signIn: "/sign-in", error: "/sign-in" },
    logger: { error: logFailure },
    events: { signOut: () => endSessions(Object.values(before)) },
    callbacks: {
      ...(signIn && { signIn }),
      redirect: ({ url }) => absoluteUrl(sitePath(url.replace(config().APP_URL, ""))),
      session: ({ session }) => ({ expires: session.expires }),
      async jwt({ token, user, account }) {
        if (!account) return token;
        const started = entered(user);
        if (!started) return null;
        await endSessions([before[started.audience]]);
        return { sessions: { ...before, [started.audience]: started.sessionId } };
      },
    },
  });
  return request.method === "POST" ? handlers.POST(request) : handlers.GET(request);
}
