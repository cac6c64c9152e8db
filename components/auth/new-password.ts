import { LIMITS } from "@/lib/limits";

export const NEW_PASSWORD = {
  label: "Password",
  type: "password",
  autoComplete: "new-password",
  hint: `At least ${LIMITS.passwordLength.min} characters.`,
} as const;
