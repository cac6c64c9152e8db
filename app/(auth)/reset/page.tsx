import type { Metadata } from "next";
import Link from "next/link";
import type { ReactNode } from "react";
import { RequestResetForm } from "@/components/auth/reset-forms";
import { LonePage } from "@/components/ui/lone-page";
import { canSendMail } from "@/server/platform/mail";

export const metadata: Metadata = { title: "Forgotten password" };

const WITHOUT_MAIL =
  "This installation cannot send email. Whoever runs it can give you a link with the command “tidsrum reset-password”.";

export default function Reset(): ReactNode {
  return (
    <LonePage
      title="Forgotten your password?"
      lead={canSendMail() ? "We send you a link to choose a new one." : WITHOUT_MAIL}
    >
      {canSendMail() && <RequestResetForm />}
      <Link href="/sign-in" className="block text-center link">
        Back to signing in
      </Link>
    </LonePage>
  );
}
