import { CredentialsSignin, type User } from "next-auth";
import Credentials from "next-auth/providers/credentials";
import type { NextRequest } from "next/server";
import type * as z from "zod";
import { codeSignInInput, signInInput } from "@/lib/schemas/sign-in";
import { checkPassword } from "@/server/auth/passwords";
import { startSession, type NewSession } from "@/server/auth/session";
import { db } from "@/server/platform/database";
import { AppError } from "@/server/platform/errors";
import { clientAddress } from "@/server/platform/rate-limits";
import { checkCode } from "./codes";
import { runNextAuth, type Entered } from "./next-auth";

class TooManyAttempts extends CredentialsSignin {
  override code = "RATE_LIMIT_EXCEEDED";
}

type Check<Input> = (input: Input, address: string) => Promise<Omit<NewSession, "userId"> & { userId: string | null }>;

function credentials<Input>(id: string, schema: z.ZodType<Input>, check: Check<Input>) {
  return Credentials({
    id,
    async authorize(given, request): Promise<(User & Entered) | null> {
      const { data } = schema.safeParse(given);
      if (!data) return null;
      try {
        const { userId, ...session } = await check(data, clientAddress(request.headers));
        return userId
          ? { audience: session.audience, sessionId: await startSession(db(), { ...session, userId }) }
          : null;
      } catch (error) {
        throw error instanceof AppError && error.code === "RATE_LIMIT_EXCEEDED" ? new TooManyAttempts() : error;
      }
    },
  });
}

const password = credentials("credentials", signInInput, async ({ email, password }, address) => {
  return { userId: await checkPassword(email, password, address), audience: "STAFF", method: "PASSWORD" };
});

const code = credentials("code", codeSignInInput, async (input, address) => {
  return { userId: await checkCode(input, address), audience: input.audience, method: "EMAIL" };
});

/** Passwords and emailed codes, and all of next-auth's routes that concern no provider. */
export function handleOwnSignIn(request: NextRequest): Promise<Response> {
  return runNextAuth(request, { providers: [password, code], entered: (user) => user as User & Entered });
}
