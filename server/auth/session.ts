import NextAuth, { CredentialsSignin } from "next-auth";
import Credentials from "next-auth/providers/credentials";
import { signInInput } from "@/lib/schemas/organizations";
import { config } from "@/server/platform/config";
import { AppError } from "@/server/platform/errors";
import { log } from "@/server/platform/log";
import { clientAddress } from "@/server/platform/rate-limits";
import { checkPassword } from "./passwords";

const SESSION_SECONDS = 14 * 24 * 60 * 60;

class TooManyAttempts extends CredentialsSignin {
  override code = "RATE_LIMIT_EXCEEDED";
}

const password = Credentials({
  credentials: { email: {}, password: {} },
  async authorize(credentials, request) {
    const { data } = signInInput.safeParse(credentials);
    if (!data) return null;
    try {
      const id = await checkPassword(data.email, data.password, clientAddress(request.headers));
      return id ? { id } : null;
    } catch (error) {
      throw error instanceof AppError && error.code === "RATE_LIMIT_EXCEEDED" ? new TooManyAttempts() : error;
    }
  },
});

// The cookie carries the user's id and nothing else; what the user may do is read on each request.
const nextAuth = NextAuth(() => ({
  secret: config().APP_SECRET,
  trustHost: true,
  providers: [password],
  session: { strategy: "jwt", maxAge: SESSION_SECONDS },
  pages: { signIn: "/sign-in", error: "/sign-in" },
  callbacks: { session: ({ session, token }) => ({ expires: session.expires, user: { id: token.sub } }) },
  logger: {
    // A wrong password, or a cookie from another installation on this host, is no fault of ours.
    error: (error) => {
      const expected = error instanceof CredentialsSignin || ("type" in error && error.type === "JWTSessionError");
      log()[expected ? "debug" : "error"]({ err: error }, "Sign-in failed");
    },
  },
}));

export const authHandlers = nextAuth.handlers;

export async function signedInUserId(): Promise<string | undefined> {
  return (await nextAuth.auth())?.user?.id;
}
