import type { UseQueryResult } from "@tanstack/react-query";
import clsx from "clsx";
import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { refusalOf } from "@/lib/failure";
import { Button } from "./button";
import { useFailureWords, useWords } from "./locale";
import { Notice } from "./notice";

export function Skeleton({ className }: { className: string }): ReactNode {
  return <div className={clsx("animate-pulse rounded-box bg-wash", className)} />;
}

export function SkeletonRows({ count, className }: { count: number; className?: string }): ReactNode {
  return (
    <div role="status" aria-label={useWords().ui.loading} className={clsx("space-y-2", className)}>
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
  /** Where it is all that the page has. */
  as?: "h1";
  children?: ReactNode;
}

export function Empty({ icon: Icon, title, lead, as, children }: EmptyProps): ReactNode {
  const Title = as ?? "p";
  return (
    <div className="mx-auto flex max-w-sm flex-col items-center gap-4 px-4 py-12 text-center">
      <span className="grid size-11 place-items-center rounded-full bg-wash text-muted">
        <Icon className="size-5" />
      </span>
      <div className="space-y-1">
        <Title className="font-semibold">{title}</Title>
        {lead && <p className="text-balance text-muted">{lead}</p>}
      </div>
      {children}
    </div>
  );
}

export type Query<Data> = UseQueryResult<Data, unknown>;

export function Failed({ query }: { query: Query<unknown> }): ReactNode {
  const [words, describe] = [useWords(), useFailureWords()];
  const signedOut = refusalOf(query.error).code === "UNAUTHORIZED";
  return (
    <Notice tone="bad">
      <p>{describe(query.error)}</p>
      <Button size="small" onClick={() => (signedOut ? location.reload() : void query.refetch())}>
        {signedOut ? words.signIn.verb : words.ui.tryAgain}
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
