"use client";

import { useQuery } from "@tanstack/react-query";
import { createContext, use, useEffect, useState, type ReactNode } from "react";
import { useQueries } from "@/components/api";
import { refusalOf } from "@/lib/failure";
import { dashboardPath } from "@/lib/paths";
import type { Permission } from "@/lib/permissions";
import { covers } from "@/lib/roles";
import type { Access } from "@/lib/schemas/members";
import type { Organization, SetupProgress } from "@/lib/schemas/organizations";
import type { Directory } from "@/server/catalog/directory";
import { NoLongerMember, Suspended } from "./shut-out";

interface Basics {
  organization: Organization;
  directory: Directory;
  progress: SetupProgress;
  access: Access;
  /** By the server's clock, to the half minute. */
  now: number;
}

interface Dashboard extends Omit<Basics, "directory">, Directory {
  /** The address of one of this organization's pages. */
  pathTo: (page: string) => string;
  /** These three only decide what is shown. The server checks for itself. */
  can: (permission: Permission) => boolean;
  /** For what all locations share, such as categories. */
  hasAllLocations: boolean;
  /** Whether the member may change this location, resource or service, and its rules. */
  mayChange: (record: Parameters<typeof covers>[1]) => boolean;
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
  const { organization: own, directory: all, members } = useQueries();
  const organization = useQuery(own.get.queryOptions(undefined, { initialData: first.organization })).data;
  const progress = useQuery(own.progress.queryOptions(undefined, { initialData: first.progress })).data;
  const directory = useQuery(all.queryOptions(undefined, { initialData: first.directory })).data;
  const { data: access, error } = useQuery(members.me.queryOptions(undefined, { initialData: first.access }));
  const now = useServerClock(first.now);
  const { code } = refusalOf(error);
  if (code === "ORGANIZATION_SUSPENDED") return <Suspended name={organization.name} />;
  if (code === "ORGANIZATION_NOT_FOUND") return <NoLongerMember name={organization.name} />;

  const rights = {
    access,
    can: (permission: Permission) => access.permissions.includes(permission),
    hasAllLocations: access.locationIds === null,
    mayChange: (record: Parameters<typeof covers>[1]) => covers(access, record),
  };
  const pathTo = (page: string) => dashboardPath(organization.slug, page);
  return <Context value={{ ...directory, ...rights, organization, progress, now, pathTo }}>{children}</Context>;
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

/** Those who may are let off notice, the grid and limits. */
export function useBookedBy(): "STAFF" | undefined {
  return useDashboard().can("bookings:override") ? "STAFF" : undefined;
}
