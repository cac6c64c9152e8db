import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { DeadLink } from "@/components/auth/dead-link";
import { RegistrationForm } from "@/components/operator/registration-forms";
import { LonePage } from "@/components/ui/lone-page";
import { isRegistrationOpen, registrationEmail } from "@/server/operator/registration";

export const metadata: Metadata = { title: "Register" };

export default async function Registration({ params }: { params: Promise<{ token: string }> }): Promise<ReactNode> {
  if (!(await isRegistrationOpen())) redirect("/register");
  const { token } = await params;
  const email = await registrationEmail(token);
  if (!email) return <DeadLink />;
  return (
    <LonePage title="Name your organization" lead={`${email} will be its owner.`}>
      <RegistrationForm token={token} />
    </LonePage>
  );
}
