import * as z from "zod";
import { LIMITS } from "../limits";
import { AUDIENCES } from "../sign-in";
import { email, id, language, line, name } from "./fields";

export const newPassword = z.string().min(LIMITS.passwordLength.min).max(LIMITS.passwordLength.max);
const givenPassword = z.string().min(1).max(LIMITS.passwordLength.max);

export const byEmail = z.object({ email: email.min(1) });
export const signInInput = byEmail.extend({ password: givenPassword });

export const byAudience = z.strictObject({ audience: z.enum(AUDIENCES) });

export const requestCodeInput = byEmail
  .extend(byAudience.shape)
  .extend({ portalId: id.optional(), language: language.optional() });
export type RequestCodeInput = z.output<typeof requestCodeInput>;

export const typedCode = z.object({
  code: z
    .string()
    .max(100)
    .transform((typed) => typed.replace(/[\s-]/g, ""))
    .refine(
      (code) => /^\d+$/.test(code) && code.length === LIMITS.signInCode.digits,
      `Must be ${LIMITS.signInCode.digits} digits.`,
    ),
});
export const codeSignInInput = byEmail.extend(byAudience.shape).extend(typedCode.shape);

export const resetPasswordInput = z.strictObject({ token: line().min(1), password: newPassword });

/** A login without a password gives no current one. */
export const changePasswordInput = z.strictObject({ currentPassword: givenPassword.optional(), password: newPassword });
export type ChangePasswordInput = z.output<typeof changePasswordInput>;

export const renameInput = z.strictObject({ name });

/** Why someone is sent to an outside provider, and where they go afterwards. */
export const attemptInput = z.object({
  audience: byAudience.shape.audience,
  purpose: z.enum(["SIGN_IN", "LINK", "TEST"]).default("SIGN_IN"),
  next: z.string().max(LIMITS.textLength),
  portalId: id.optional(),
  /** Lets someone without a login make one. */
  invitationToken: line().optional(),
});
export type AttemptInput = z.input<typeof attemptInput>;
