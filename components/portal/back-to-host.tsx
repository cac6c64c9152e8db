"use client";

import { ArrowLeft } from "lucide-react";
import type { ReactNode } from "react";
import { useOrderWords } from "@/components/orders/amounts";
import { ButtonLink } from "@/components/ui/button";
import { useLeftHost } from "./host-page";

/** For a visitor who began in an embed, and had to leave it. */
export function BackToHost({ embedOrigins }: { embedOrigins: string[] }): ReactNode {
  const [host, { words }] = [useLeftHost(embedOrigins), useOrderWords()];
  return (
    host && (
      <ButtonLink href={host.url} target="_self" size="large" icon={ArrowLeft} className="w-full">
        <span className="truncate">{words.backToSite(new URL(host.url).hostname)}</span>
      </ButtonLink>
    )
  );
}
