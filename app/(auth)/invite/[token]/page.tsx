import type { Metadata } from "next";
import type { ReactNode } from "react";
import { DeadLink } from "@/components/auth/dead-link";
import { InvitationForm } from "@/components/auth/invitation-form";
import { LonePage } from "@/components/ui/lone-page";
import { openInvitation } from "@/server/organizations/invitations";

export const metadata: Metadata = { title: "Invitation" };

export default async function Invitation({ params }: { params: Promise<{ token: string }> }): Promise<ReactNode> {
  const { token } = await params;
  const invitation = await openInvitation(token);
  if (!invitation) return <DeadLink />;
  return (
    <LonePage title={`Join ${invitation.organizationName}`} lead="You have been invited to its dashboard.">
      <InvitationForm token={token} {...invitation} />
    </LonePage>
  );
}
