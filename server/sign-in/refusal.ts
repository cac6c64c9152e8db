import type { SignInProblem } from "@/lib/sign-in";

/** Ends a sign-in at an outside provider on the page that says why. */
export class SignInRefused extends Error {
  constructor(readonly problem: SignInProblem) {
    super(problem);
  }
}
