"use client";

import { getCsrfToken } from "next-auth/react";
import { useRef, useTransition, type ReactNode } from "react";
import { useHydrated } from "@/components/ui/browser";
import { Button, type ButtonProps } from "@/components/ui/button";
import type { AttemptInput } from "@/lib/schemas/sign-in";
import { METHOD_NAMES, type Gateway } from "@/lib/sign-in";

type Props = ButtonProps & { gatewayId: string; attempt: AttemptInput };

/** Leaves for an outside provider. The whole window goes, since MitID and Microsoft refuse to be framed. */
export function GatewayButton({ gatewayId, attempt, ...button }: Props): ReactNode {
  const form = useRef<HTMLFormElement>(null);
  const csrfToken = useRef<HTMLInputElement>(null);
  const [busy, start] = useTransition();
  const hydrated = useHydrated();

  async function leave() {
    const token = await getCsrfToken();
    if (csrfToken.current) csrfToken.current.value = token;
    form.current?.submit();
  }

  return (
    <form ref={form} method="post" target="_top" action={`/api/auth/signin/${gatewayId}`}>
      <input ref={csrfToken} type="hidden" name="csrfToken" />
      {Object.entries(attempt).map(
        ([name, value]) => value && <input key={name} type="hidden" name={name} value={value} />,
      )}
      <Button busy={busy} disabled={!hydrated} onClick={() => start(leave)} {...button} />
    </form>
  );
}

interface ListProps extends Pick<ButtonProps, "variant"> {
  gateways: Gateway[];
  attempt: AttemptInput;
  verb?: string;
}

export function GatewayButtons({ gateways, verb = "Sign in", ...shared }: ListProps): ReactNode {
  return (
    <div className="space-y-2 empty:hidden">
      {gateways.map(({ id, method }) => (
        <GatewayButton key={id} gatewayId={id} size="large" className="w-full" {...shared}>
          {verb} with {METHOD_NAMES[method]}
        </GatewayButton>
      ))}
    </div>
  );
}
