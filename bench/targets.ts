import type { EngineFigures } from "./engine";
import type { HttpFigures } from "./http";
import type { RuleAgeFigures } from "./rule-age";
import { ratio } from "./timing";

export interface Target {
  what: string;
  measured: number;
  bound: "at least" | "at most";
  limit: number;
}

const atLeast = (limit: number, what: string, measured: number): Target => ({
  what,
  measured,
  bound: "at least",
  limit,
});
export const atMost = (limit: number, what: string, measured: number): Target => ({
  what,
  measured,
  bound: "at most",
  limit,
});

export function isMet({ measured, bound, limit }: Target): boolean {
  return bound === "at least" ? measured >= limit : measured <= limit;
}

export function targetsOf(
  { team, full, large }: EngineFigures,
  { old, recent }: RuleAgeFigures,
  { listing, statements, portalPages }: HttpFigures,
): Target[] {
  const counts = Object.values(statements).flat();
  return [
    atLeast(25, "timeslottr / engine, team", ratio(team.timeslottr, team.engine)),
    atLeast(25, "timeslottr / engine, full", ratio(full.timeslottr, full.engine)),
    atMost(12, "engine, large / team", ratio(large.engine, team.engine)),
    // The two should be equal; the tenth is for noise.
    atMost(1.1, "engine, old rules / new rules", ratio(old, recent)),
    atLeast(3, "timeslottr / HTTP request, team", ratio(listing.timeslottr, listing.team)),
    atMost(1, "SQL statements, most / fewest", Math.max(...counts) / Math.min(...counts)),
    atMost(
      230,
      "A portal's first page, KB of JavaScript",
      Math.max(...Object.values(portalPages).map(({ kilobytes }) => kilobytes)),
    ),
  ];
}
