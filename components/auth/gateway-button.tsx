"use client";

import { getCsrfToken } from "next-auth/react";
import { useEffect, useEffectEvent, useRef, useTransition, type ReactNode } from "react";
import { useHydrated } from "@/components/ui/browser";
import { Button, type ButtonProps } from "@/components/ui/button";
import { useWords } from "@/components/ui/locale";
import type { AttemptInput } from "@/lib/schemas/sign-in";
import type { Gateway } from "@/lib/sign-in";

interface Props extends ButtonProps {
  gatewayId: string;
  attempt: AttemptInput;
  /** It was pressed already, on the page that led here. */
  pressed?: boolean;
}

/** Leaves for an outside provider. The whole window goes, since MitID and Microsoft refuse to be framed. */
export function GatewayButton({ gatewayId, attempt, pressed, ...button }: Props): ReactNode {
  const form = useRef<HTMLFormElement>(null);
  const csrfToken = useRef<HTMLInputElement>(null);
  const [busy, start] = useTransition();
  const hydrated = useHydrated();

  async function leave() {
    const token = await getCsrfToken();
    if (csrfToken.current) csrfToken.current.value = token;
    form.current?.submit();
  }

  const carryOn = useEffectEvent(() => {
    // Or else Back from the provider would leave again.
    history.replaceState(null, "", attempt.next);
    start(leave);
  });
  useEffect(() => (pressed ? carryOn() : undefined), [pressed]);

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
  /** Before "with" and the provider, in English; "Sign in" unless given. */
  verb?: string;
  startId?: string | null;
}

export function GatewayButtons({ gateways, verb, startId, ...shared }: ListProps): ReactNode {
  const { signIn, methods } = useWords();
  return (
    <div className="space-y-2 empty:hidden">
      {gateways.map(({ id, method }) => (
        <GatewayButton key={id} gatewayId={id} pressed={id === startId} size="large" className="w-full" {...shared}>
          {verb ? `${verb} with ${methods[method]}` : signIn.with(methods[method])}
        </GatewayButton>
      ))}
    </div>
  );
}
