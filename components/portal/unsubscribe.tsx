"use client";

import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useQueries } from "@/components/api";
import { Button } from "@/components/ui/button";
import { useFailureWords, useWords } from "@/components/ui/locale";
import { Notice } from "@/components/ui/notice";
import type { Subscription } from "@/lib/schemas/campaigns";
import { BrandedCard } from "./brand";

export function Unsubscribe({ token, subscription }: { token: string; subscription: Subscription }): ReactNode {
  const [{ unsubscribe: words }, describe] = [useWords(), useFailureWords()];
  const end = useMutation(useQueries().subscription.end.mutationOptions());
  const { organizationName, isSubscribed } = end.data ?? subscription;
  return (
    <BrandedCard branding={null}>
      <header role="status" className="space-y-1">
        <h1 className="text-lg font-semibold tracking-tight">
          {(isSubscribed ? words.question : words.done)(organizationName)}
        </h1>
        <p className="text-muted">{words.lead}</p>
      </header>
      {end.error && <Notice tone="bad">{describe(end.error)}</Notice>}
      {isSubscribed && (
        <Button
          variant="primary"
          size="large"
          className="w-full"
          busy={end.isPending}
          onClick={() => end.mutate({ token })}
        >
          {words.verb}
        </Button>
      )}
    </BrandedCard>
  );
}
