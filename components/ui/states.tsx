import type { UseQueryResult } from "@tanstack/react-query";
import clsx from "clsx";
import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { messageOf, refusalOf } from "@/lib/failure";
import { Button } from "./button";
import { Notice } from "./notice";

export function Skeleton({ className }: { className: string }): ReactNode {
  return <div className={clsx("animate-pulse rounded-box bg-wash", className)} />;
}

export function SkeletonRows({ count, className }: { count: number; className?: string }): ReactNode {
  return (
    <div role="status" aria-label="Loading" className={clsx("space-y-2", className)}>
      {Array.from({ length: count }, (_, index) => (
        <Skeleton key={index} className="h-11" />
      ))}
    </div>
  );
}

interface EmptyProps {
  icon: LucideIcon;
  title: string;
  lead?: string;
  children?: ReactNode;
}

export function Empty({ icon: Icon, title, lead, children }: EmptyProps): ReactNode {
  return (
    <div className="mx-auto flex max-w-sm flex-col items-center gap-4 px-4 py-12 text-center">
      <span className="grid size-11 place-items-center rounded-full bg-wash text-muted">
        <Icon className="size-5" />
      </span>
      <div className="space-y-1">
        <p className="font-semibold">{title}</p>
        {lead && <p className="text-balance text-muted">{lead}</p>}
      </div>
      {children}
    </div>
  );
}

export type Query<Data> = UseQueryResult<Data, unknown>;

export function Failed({ query }: { query: Query<unknown> }): ReactNode {
  const signedOut = refusalOf(query.error).code === "UNAUTHORIZED";
  return (
    <Notice tone="bad">
      <p>{messageOf(query.error)}</p>
      <Button size="small" onClick={() => (signedOut ? location.reload() : void query.refetch())}>
        {signedOut ? "Sign in" : "Try again"}
      </Button>
    </Notice>
  );
}

interface LoadedProps<Data> {
  query: Query<Data>;
  rows?: number;
  children: (data: Data) => ReactNode;
}

/** Shows the data once it is here. A refresh that fails leaves it standing, so that nothing typed is lost. */
export function Loaded<Data>({ query, rows = 4, children }: LoadedProps<Data>): ReactNode {
  if (query.data !== undefined) return children(query.data);
  return query.isError ? <Failed query={query} /> : <SkeletonRows count={rows} />;
}
