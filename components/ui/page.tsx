import clsx from "clsx";
import { ChevronLeft } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";

interface Props {
  title: string;
  lead?: ReactNode;
  back?: { href: string; label: string };
  actions?: ReactNode;
  narrow?: boolean;
  children: ReactNode;
}

export function Page({ title, lead, back, actions, narrow, children }: Props): ReactNode {
  return (
    <div className={clsx("mx-auto space-y-5", narrow ? "max-w-2xl" : "max-w-360")}>
      <header className="flex flex-wrap items-end justify-between gap-3">
        <div className="min-w-0 flex-1 basis-48 self-start">
          {back && (
            <Link href={back.href} className="-ml-1 inline-flex items-center gap-0.5 py-1 text-muted hover:text-ink">
              <ChevronLeft className="size-4" />
              {back.label}
            </Link>
          )}
          <h1 className="text-xl font-semibold tracking-tight">{title}</h1>
          {lead && <p className="mt-0.5 text-muted">{lead}</p>}
        </div>
        {actions && <div className="flex flex-wrap items-center gap-2">{actions}</div>}
      </header>
      {children}
    </div>
  );
}
