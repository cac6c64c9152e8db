import type { Metadata } from "next";
import { headers } from "next/headers";
import type { ReactNode } from "react";
import { DeadLink } from "@/components/auth/dead-link";
import { Join } from "@/components/auth/join";
import { LonePage } from "@/components/ui/lone-page";
import { sessionOf } from "@/server/auth/session";
import { isMemberAlready, openInvitation } from "@/server/organizations/accept-invitation";
import { signInOffer } from "@/server/sign-in/offers";

export const metadata: Metadata = { title: "Invitation" };

export default async function Invitation({ params }: { params: Promise<{ token: string }> }): Promise<ReactNode> {
  const { token } = await params;
  const invitation = await openInvitation(token);
  if (!invitation) return <DeadLink />;
  const session = await sessionOf(await headers(), "STAFF");
  const user = session?.confinedTo && session.confinedTo !== invitation.organizationId ? undefined : session?.user;
  const isMember = user !== undefined && (await isMemberAlready(invitation.organizationId, user.id));
  const { gateways } = await signInOffer("STAFF", { id: invitation.organizationId });
  return (
    <LonePage title={`Join ${invitation.organizationName}`} lead="You have been invited to its dashboard.">
      <Join
        token={token}
        invitation={invitation}
        gateways={gateways}
        current={user ? { name: user.name, email: user.email, isMember } : null}
      />
    </LonePage>
  );
}
