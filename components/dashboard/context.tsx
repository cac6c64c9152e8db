"use client";

import { useQuery } from "@tanstack/react-query";
import { createContext, use, useEffect, useState, type ReactNode } from "react";
import { useQueries } from "@/components/api";
import { dashboardPath } from "@/lib/paths";
import type { Organization, SetupProgress } from "@/lib/schemas/organizations";
import type { Directory } from "@/server/catalog/directory";

interface Basics {
  organization: Organization;
  directory: Directory;
  progress: SetupProgress;
  /** By the server's clock, to the half minute. */
  now: number;
}

interface Dashboard extends Omit<Basics, "directory">, Directory {
  /** The address of one of this organization's pages. */
  pathTo: (page: string) => string;
}

const Context = createContext<Dashboard | null>(null);

const TICK_MS = 30_000;

function useServerClock(first: number): number {
  const [now, setNow] = useState(first);
  useEffect(() => {
    const offset = first - Date.now();
    const timer = setInterval(() => setNow(Date.now() + offset), TICK_MS);
    return () => clearInterval(timer);
  }, [first]);
  return now;
}

/** What nearly every screen needs: rendered with the page, and kept fresh after that. */
export function DashboardProvider({ first, children }: { first: Basics; children: ReactNode }): ReactNode {
  const { organization: own, directory: all } = useQueries();
  const organization = useQuery(own.get.queryOptions(undefined, { initialData: first.organization })).data;
  const progress = useQuery(own.progress.queryOptions(undefined, { initialData: first.progress })).data;
  const directory = useQuery(all.queryOptions(undefined, { initialData: first.directory })).data;
  const now = useServerClock(first.now);
  const pathTo = (page: string) => dashboardPath(organization.slug, page);
  return <Context value={{ ...directory, organization, progress, now, pathTo }}>{children}</Context>;
}

export function useDashboard(): Dashboard {
  const dashboard = use(Context);
  if (!dashboard) throw new Error("useDashboard needs a DashboardProvider above it.");
  return dashboard;
}

/** For what belongs to no one location. */
export function useHomeZone(): string {
  return useDashboard().locations[0]?.timeZone ?? "UTC";
}

export function among<Thing extends { id: string }>(things: readonly Thing[], ids: readonly string[] = []): Thing[] {
  return things.filter(({ id }) => ids.includes(id));
}
