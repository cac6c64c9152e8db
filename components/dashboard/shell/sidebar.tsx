"use client";

import { LogOut, Search, Server } from "lucide-react";
import Link from "next/link";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { useSignOut } from "@/components/auth/sign-out";
import { ActionButton } from "@/components/ui/action-button";
import { Button } from "@/components/ui/button";
import { OPERATOR_PATH } from "@/lib/paths";
import type { Account } from "@/server/organizations/account";
import { useDashboard } from "../context";
import { OrganizationSwitcher } from "./organization-switcher";
import { pageGroups } from "./pages";

interface Props {
  account: Account;
  onSearch: () => void;
  onNavigate: () => void;
}

export function Sidebar({ account, onSearch, onNavigate }: Props): ReactNode {
  const { pathTo, progress, access } = useDashboard();
  const path = usePathname();
  const signOut = useSignOut("STAFF");
  const groups = pageGroups(access, progress).map((group) => group.map((one) => ({ ...one, href: pathTo(one.page) })));
  if (account.isOperator) groups.at(-1)?.push({ page: "", href: OPERATOR_PATH, label: "Operator", icon: Server });
  return (
    <div className="flex flex-1 flex-col gap-2">
      <OrganizationSwitcher {...account} />
      <Button icon={Search} onClick={onSearch} aria-keyshortcuts="Control+K Meta+K" className="text-muted">
        <span className="flex-1 text-left font-normal">Search</span>
        <kbd aria-hidden className="font-sans text-xs font-normal pointer-coarse:hidden">
          Ctrl K
        </kbd>
      </Button>
      <nav aria-label="Dashboard" className="flex-1 space-y-2.5">
        {groups.map((group, index) => (
          <ul key={index}>
            {group.map(({ href, label, icon: Icon }) => (
              <li key={href}>
                <Link
                  href={href}
                  onClick={onNavigate}
                  aria-current={path.startsWith(href) ? "page" : undefined}
                  className="flex h-6.5 items-center gap-2.5 rounded-box px-3 font-medium text-muted hover:bg-wash aria-[current]:bg-accent-wash aria-[current]:text-accent pointer-coarse:h-11"
                >
                  <Icon className="size-4" />
                  {label}
                </Link>
              </li>
            ))}
          </ul>
        ))}
      </nav>
      <div className="flex items-center gap-1 border-t pt-2">
        <Link
          href={pathTo("login")}
          onClick={onNavigate}
          title="Your login"
          className="min-w-0 flex-1 rounded-box px-3 py-1 hover:bg-wash"
        >
          <span className="sr-only">Your login:</span>
          <span className="block truncate font-medium">{account.name}</span>
          <span className="block truncate text-xs text-muted">{account.email}</span>
        </Link>
        <ActionButton
          variant="quiet"
          size="icon"
          icon={LogOut}
          aria-label="Sign out"
          title="Sign out"
          run={() => signOut(`/sign-in?${new URLSearchParams({ next: pathTo("") })}`)}
        />
      </div>
    </div>
  );
}
