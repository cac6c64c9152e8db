import { signIn } from "next-auth/react";
import { ERROR_CODES } from "@/lib/error-codes";
import { ShownError } from "@/lib/failure";
import { WRONG_CODE, type Audience } from "@/lib/sign-in";

type Proof = { email: string; password: string } | { email: string; code: string; audience: Audience };

/** Signs in with a password or an emailed code, and goes to the page. */
export async function enter(proof: Proof, path: string): Promise<void> {
  const [provider, wrong] =
    "code" in proof ? ["code", WRONG_CODE] : ["credentials", "The email address or the password is wrong."];
  const { error, code } = await signIn(provider, { ...proof, redirect: false });
  if (code === "RATE_LIMIT_EXCEEDED") throw new ShownError(ERROR_CODES.RATE_LIMIT_EXCEEDED.message);
  if (error) throw new ShownError(error === "CredentialsSignin" ? wrong : ERROR_CODES.SERVICE_UNAVAILABLE.message);
  location.replace(path);
}
