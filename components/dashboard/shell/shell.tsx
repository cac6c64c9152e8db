"use client";

import { Menu } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { RosterPanel } from "@/components/dashboard/bookings/roster";
import { Toasts } from "@/components/ui/action-button";
import { IconButton } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import type { Account } from "@/server/organizations/account";
import { BookingPanel } from "../bookings/booking-panel";
import { useDashboard } from "../context";
import { PageGate } from "./page-gate";
import { SearchDialog } from "./search-dialog";
import { Sidebar } from "./sidebar";

export function Shell({ account, children }: { account: Account; children: ReactNode }): ReactNode {
  const { organization } = useDashboard();
  const [open, setOpen] = useState<"menu" | "search">();
  const close = () => setOpen(undefined);

  useEffect(() => {
    function onKey(event: KeyboardEvent) {
      if (event.key !== "k" || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      setOpen("search");
    }
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  }, []);

  const sidebar = <Sidebar account={account} onSearch={() => setOpen("search")} onNavigate={close} />;
  return (
    <div className="lg:pl-60">
      <a href="#content" className="fixed top-2 left-2 z-50 rounded-box border bg-card px-3 py-2 not-focus:sr-only">
        Skip to content
      </a>
      <aside className="fixed inset-y-0 left-0 flex w-60 flex-col overflow-y-auto border-r p-3 max-lg:hidden">
        {sidebar}
      </aside>
      <header className="sticky top-0 z-30 flex h-13 items-center gap-1 border-b bg-ground px-2 lg:hidden">
        <IconButton icon={Menu} label="Menu" onClick={() => setOpen("menu")} />
        <p className="truncate font-semibold">{organization.name}</p>
      </header>
      <main id="content" tabIndex={-1} className="p-4 sm:p-6 lg:px-8">
        <PageGate>{children}</PageGate>
      </main>
      {open === "menu" && (
        <Dialog title="Menu" place="left" onClose={close}>
          {sidebar}
        </Dialog>
      )}
      {open === "search" && <SearchDialog onClose={close} />}
      <RosterPanel />
      <BookingPanel />
      <Toasts />
    </div>
  );
}
