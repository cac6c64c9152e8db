import type { Owner } from "@/lib/schemas/rule-owner";
import { localDate } from "@/lib/time/zones";
import type { Directory } from "@/server/catalog/directory";
import { among, useDashboard, useHomeZone } from "../context";

/** A location, service or resource, as its schedule rules see it. */
export interface RuleOwner {
  kind: "location" | "service" | "resource";
  id: string;
  /** Names it in a new rule. */
  fields: Partial<Record<keyof Owner, string>>;
  /** Lists its rules that are not over yet. */
  filter: Partial<Record<keyof Owner, string[]>> & { dateFrom: string };
  locations: Directory["locations"];
  /** Its first location's, in which its times are shown. */
  timeZone: string;
  today: string;
  /** For a service that cannot be booked online. */
  staffOnly?: boolean;
}

export function useRuleOwner(kind: RuleOwner["kind"], id: string, locationIds: string[]): RuleOwner {
  const dashboard = useDashboard();
  const homeZone = useHomeZone();
  const locations = among(dashboard.locations, locationIds);
  const timeZone = locations[0]?.timeZone ?? homeZone;
  const today = localDate(dashboard.now, timeZone);
  const field = `${kind}Id`;
  return { kind, id, fields: { [field]: id }, filter: { [field]: [id], dateFrom: today }, locations, timeZone, today };
}
