import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { LonePage } from "@/components/ui/lone-page";
import { sitePath } from "@/lib/paths";
import { SIGN_IN_PROBLEMS } from "@/lib/sign-in";

export const metadata: Metadata = { title: "The sign-in did not succeed" };

export default async function Problem({
  searchParams,
}: {
  searchParams: Promise<{ why?: unknown; back?: unknown }>;
}): Promise<ReactNode> {
  const { why, back } = await searchParams;
  const lead = Object.entries(SIGN_IN_PROBLEMS).find(([problem]) => problem === why)?.[1];
  return (
    <LonePage title="The sign-in did not succeed" lead={lead}>
      <ButtonLink href={sitePath(back)} target="_self" variant="primary" size="large" className="w-full">
        Go back and try again
      </ButtonLink>
    </LonePage>
  );
}
