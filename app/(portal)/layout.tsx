import type { ReactNode } from "react";
import { ApiProvider } from "@/components/api";

export default function PortalLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <ApiProvider>
      <main className="mx-auto max-w-5xl sm:px-6 sm:pt-10 lg:pt-[10vh]">{children}</main>
      <footer className="py-6 text-center text-xs text-muted">Booking by Tidsrum</footer>
    </ApiProvider>
  );
}
