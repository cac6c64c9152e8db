import type { Metadata } from "next";
import { headers } from "next/headers";
import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { LonePage } from "@/components/ui/lone-page";
import { sitePath } from "@/lib/paths";
import { SIGN_IN_PROBLEMS } from "@/lib/sign-in";
import { localeIn } from "@/server/api/page-language";

export async function generateMetadata(): Promise<Metadata> {
  return { title: localeIn(await headers()).words.signIn.failed };
}

export default async function Problem({
  searchParams,
}: {
  searchParams: Promise<{ why?: unknown; back?: unknown }>;
}): Promise<ReactNode> {
  const { why, back } = await searchParams;
  const { words, explain } = localeIn(await headers());
  const lead = Object.entries(SIGN_IN_PROBLEMS).find(([problem]) => problem === why)?.[1];
  return (
    <LonePage title={words.signIn.failed} lead={lead && explain(lead)}>
      <ButtonLink href={sitePath(back)} target="_self" variant="primary" size="large" className="w-full">
        {words.signIn.again}
      </ButtonLink>
    </LonePage>
  );
}
