"use client";

import type { ReactNode } from "react";
import { useSignOut } from "@/components/auth/sign-out";
import { ActionButton } from "@/components/ui/action-button";
import { ButtonLink } from "@/components/ui/button";
import { LonePage } from "@/components/ui/lone-page";

function WaysOut({ links }: { links: { href: string; label: string }[] }): ReactNode {
  const signOut = useSignOut("STAFF");
  return (
    <div className="grid gap-2">
      {links.map(({ href, label }) => (
        <ButtonLink key={href} href={href} size="large" className="min-w-0">
          <span className="truncate">{label}</span>
        </ButtonLink>
      ))}
      <ActionButton variant="quiet" size="large" run={() => signOut("/sign-in")}>
        Sign out
      </ActionButton>
    </div>
  );
}

interface SuspendedProps {
  name: string;
  supportEmail?: string | null;
  /** Where else this login can go. */
  links?: { href: string; label: string }[];
}

export function Suspended({ name, supportEmail, links = [] }: SuspendedProps): ReactNode {
  const who = supportEmail ?? "whoever runs this installation";
  return (
    <LonePage
      title={`${name} is suspended`}
      lead={`Its dashboard, portals and API are closed, and nothing has been deleted. To have it opened again, write to ${who}.`}
    >
      <WaysOut links={links} />
    </LonePage>
  );
}

export function NoLongerMember({ name }: { name: string }): ReactNode {
  return (
    <LonePage title={`You are no longer in ${name}`} lead="An owner or an admin can invite you again.">
      <WaysOut links={[{ href: "/", label: "Continue" }]} />
    </LonePage>
  );
}
