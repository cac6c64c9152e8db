import { signIn } from "next-auth/react";
import { ERROR_CODES } from "@/lib/error-codes";
import { ShownError } from "@/lib/failure";

/** Signs in, and goes to the page. */
export async function enter(credentials: { email: string; password: string }, path: string): Promise<void> {
  const { error, code } = await signIn("credentials", { ...credentials, redirect: false });
  if (code === "RATE_LIMIT_EXCEEDED") throw new ShownError(ERROR_CODES.RATE_LIMIT_EXCEEDED.message);
  if (error === "CredentialsSignin") throw new ShownError("The email address or the password is wrong.");
  if (error) throw new ShownError(ERROR_CODES.SERVICE_UNAVAILABLE.message);
  location.replace(path);
}
