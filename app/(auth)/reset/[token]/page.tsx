import type { Metadata } from "next";
import type { ReactNode } from "react";
import { DeadLink } from "@/components/auth/dead-link";
import { NewPasswordForm } from "@/components/auth/reset-forms";
import { LonePage } from "@/components/ui/lone-page";
import { resetLinkEmail } from "@/server/sign-in/passwords";

export const metadata: Metadata = { title: "Choose a new password" };

export default async function NewPassword({ params }: { params: Promise<{ token: string }> }): Promise<ReactNode> {
  const { token } = await params;
  const email = await resetLinkEmail(token);
  if (!email) return <DeadLink />;
  return (
    <LonePage title="Choose a new password" lead={`For ${email}. You are signed out everywhere else.`}>
      <NewPasswordForm token={token} email={email} />
    </LonePage>
  );
}
