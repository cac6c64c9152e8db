import type { Metadata } from "next";
import type { ReactNode } from "react";
import { DeadLink } from "@/components/auth/dead-link";
import { FirstRunForm } from "@/components/auth/first-run-form";
import { LonePage } from "@/components/ui/lone-page";
import { isFirstRunToken } from "@/server/organizations/first-run";

export const metadata: Metadata = { title: "Set up" };

export default async function Setup({ params }: { params: Promise<{ token: string }> }): Promise<ReactNode> {
  const { token } = await params;
  if (!(await isFirstRunToken(token))) return <DeadLink />;
  return (
    <LonePage title="Welcome to Tidsrum" lead="Name your organization and create the login of its first owner.">
      <FirstRunForm token={token} />
    </LonePage>
  );
}
