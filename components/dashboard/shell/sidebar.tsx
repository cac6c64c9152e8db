"use client";

import { ChevronsUpDown, LogOut, Rocket, Search } from "lucide-react";
import Link from "next/link";
import { usePathname, useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { useSignOut } from "@/components/auth/sign-out";
import { ActionButton } from "@/components/ui/action-button";
import { Button } from "@/components/ui/button";
import { Monogram } from "@/components/ui/logo";
import { Menu } from "@/components/ui/menu";
import { dashboardPath } from "@/lib/paths";
import { isSetUp } from "@/lib/schemas/organizations";
import type { Account } from "@/server/organizations/account";
import { useDashboard } from "../context";
import { PAGE_GROUPS } from "./pages";

function OrganizationSwitcher({ organizations }: Account): ReactNode {
  const { name } = useDashboard().organization;
  const router = useRouter();
  const current = (
    <>
      <Monogram name={name} />
      <span className="flex-1 truncate text-left font-semibold">{name}</span>
    </>
  );
  if (organizations.length < 2) return <p className="flex items-center gap-2.5 p-1.5">{current}</p>;
  return (
    <Menu
      trigger={
        <button type="button" className="flex w-full items-center gap-2.5 rounded-box p-1.5 hover:bg-wash">
          {current}
          <span className="sr-only">: switch organization</span>
          <ChevronsUpDown className="size-4 text-muted" />
        </button>
      }
      items={organizations.map((one) => ({ label: one.name, run: () => router.push(dashboardPath(one.slug)) }))}
    />
  );
}

const GET_STARTED = [{ page: "start", label: "Get started", icon: Rocket }];

interface Props {
  account: Account;
  onSearch: () => void;
  onNavigate: () => void;
}

export function Sidebar({ account, onSearch, onNavigate }: Props): ReactNode {
  const { pathTo, progress } = useDashboard();
  const path = usePathname();
  const signOut = useSignOut("STAFF");
  const groups = isSetUp(progress) ? PAGE_GROUPS : [GET_STARTED, ...PAGE_GROUPS];
  return (
    <div className="flex flex-1 flex-col gap-4">
      <OrganizationSwitcher {...account} />
      <Button icon={Search} onClick={onSearch} aria-keyshortcuts="Control+K Meta+K" className="text-muted">
        <span className="flex-1 text-left font-normal">Search</span>
        <kbd aria-hidden className="font-sans text-xs font-normal pointer-coarse:hidden">
          Ctrl K
        </kbd>
      </Button>
      <nav aria-label="Dashboard" className="flex-1 space-y-4">
        {groups.map((group, index) => (
          <ul key={index} className="space-y-0.5">
            {group.map(({ page, label, icon: Icon }) => (
              <li key={page}>
                <Link
                  href={pathTo(page)}
                  onClick={onNavigate}
                  aria-current={path.startsWith(pathTo(page)) ? "page" : undefined}
                  className="flex h-9 items-center gap-2.5 rounded-box px-3 font-medium text-muted hover:bg-wash aria-[current]:bg-accent-wash aria-[current]:text-accent pointer-coarse:h-11"
                >
                  <Icon className="size-4" />
                  {label}
                </Link>
              </li>
            ))}
          </ul>
        ))}
      </nav>
      <div className="flex items-center gap-1 border-t pt-3">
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
