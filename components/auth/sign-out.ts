import { useApi } from "@/components/api";
import { refusalOf } from "@/lib/failure";
import type { Audience } from "@/lib/sign-in";

/** Ends this browser's session for the dashboard or for the portals, and leaves the other alone. */
export function useSignOut(audience: Audience): (then?: string) => Promise<void> {
  const { signOut } = useApi().login;
  return async (then) => {
    await signOut.mutate({ audience }).catch((error: unknown) => {
      if (refusalOf(error).code !== "UNAUTHORIZED") throw error;
    });
    if (then) location.replace(then);
    else location.reload();
  };
}
