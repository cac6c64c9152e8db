import { MINUTE } from "@/lib/time/days";
import type { ServiceRules } from "./snapshot";

/** The services of a visit as one set of rules, in milliseconds. */
export interface Visit {
  duration: number;
  step: number;
  bufferBefore: number;
  bufferAfter: number;
  notice: number;
  maxAdvanceDays: number;
}

export function combineServices(services: readonly ServiceRules[]): Visit {
  return {
    duration: services.reduce((sum, service) => sum + service.durationMinutes, 0) * MINUTE,
    step: Math.max(...services.map((service) => service.slotIntervalMinutes)) * MINUTE,
    bufferBefore: (services.at(0)?.bufferBeforeMinutes ?? 0) * MINUTE,
    bufferAfter: (services.at(-1)?.bufferAfterMinutes ?? 0) * MINUTE,
    notice: Math.max(...services.map((service) => service.minNoticeMinutes)) * MINUTE,
    maxAdvanceDays: Math.min(...services.map((service) => service.maxAdvanceDays ?? Infinity)),
  };
}
