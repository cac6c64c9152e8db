import { byEmail } from "@/lib/schemas/sign-in";
import { validate } from "@/server/platform/validation";
import { withApp } from "./with-app";

export function nameOperator(input: Record<string, unknown>, remove: boolean, signal: AbortSignal): Promise<void> {
  return withApp(signal, async () => {
    const { setOperator } = await import("@/server/operator/installation");
    const { email } = validate(byEmail, input);
    await setOperator(email, !remove);
    console.log(remove ? `${email} is not an operator any more.` : `${email} is an operator, and can open /operator.`);
  });
}
