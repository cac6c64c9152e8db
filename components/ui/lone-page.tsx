import type { ReactNode } from "react";
import { Card } from "./card";
import { Logo } from "./logo";

/** A page with one thing on it, outside the dashboard and the portals. */
export function LonePage({ title, lead, children }: { title: string; lead?: string; children?: ReactNode }): ReactNode {
  return (
    <main className="mx-auto flex min-h-dvh max-w-md flex-col justify-center gap-6 px-4 py-10">
      <Logo />
      <Card className="space-y-6 p-6 sm:p-8">
        <header className="space-y-1.5">
          <h1 className="text-xl font-semibold tracking-tight">{title}</h1>
          {lead && <p className="text-muted">{lead}</p>}
        </header>
        {children}
      </Card>
    </main>
  );
}
