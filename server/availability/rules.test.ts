import { describe, expect, it } from "vitest";
import {
  appointment,
  at,
  claim,
  provider,
  resource,
  room,
  service,
  snapshot,
  span,
  timetable,
  TUESDAY,
} from "@/test/availability/builders";
import { offered, refusal } from "@/test/availability/questions";
import { reasonsByResource } from "./engine";
import type { ResourceSchedule, ServiceRules } from "./snapshot";

const REACHED = [{ used: 2, limit: 2 }];

describe("a resource's minutes a day", () => {
  const limitedTo = (maxMinutesPerDay: number) =>
    snapshot({ resources: [resource("ann", { maxMinutesPerDay, claims: [claim(span("09:00-10:00"), 30, 30)] })] });

  it("may be reached but not passed, and leave out buffers", () => {
    expect([refusal(limitedTo(120), "14:00"), refusal(limitedTo(119), "14:00")]).toEqual([null, "DAILY_LIMIT"]);
    expect(refusal(limitedTo(119), "14:00", TUESDAY)).toBeNull();
  });

  it("count on the days they fall on", () => {
    const overnight = snapshot({
      location: timetable(),
      services: [service({ durationMinutes: 120, slotIntervalMinutes: 30 })],
      resources: [resource("ann", { maxMinutesPerDay: 90, claims: [claim(span("12:00-12:30", TUESDAY))] })],
    });
    expect(offered(overnight)).toBe("22:30 23:00");
  });

  it("of 24 hours allow a stay of several days, except over a day of 25", () => {
    const stay = snapshot({
      location: timetable(),
      services: [service({ durationMinutes: 3 * 1440 })],
      resources: [resource("ann", { maxMinutesPerDay: 1440 })],
    });
    expect([refusal(stay, "12:00"), refusal(stay, "12:00", "2027-10-30")]).toEqual([null, "DAILY_LIMIT"]);
  });

  it("do not bind staff", () => {
    expect(refusal({ ...limitedTo(60), byStaff: true }, "14:00")).toBeNull();
  });
});

describe("a service's daily limits", () => {
  const morning = span("09:00-10:00");
  const withClass = (limits: Partial<ServiceRules>) =>
    snapshot({
      services: [service({ capacity: 5, sold: [{ ...morning, bookings: 2 }], ...limits })],
      resources: [resource("ann", { claims: [claim(morning)], maxMinutesPerDay: 120 })],
      appointments: [appointment("class", morning, 2, "ann")],
    });

  it("count every booking of a class, also against joining it", () => {
    const full = withClass({ dailyLimitCount: 2 });
    expect([refusal(full, "09:00"), refusal(full, "14:00"), refusal(full, "09:00", TUESDAY)]).toEqual([
      "DAILY_LIMIT",
      "DAILY_LIMIT",
      null,
    ]);
    expect(refusal(withClass({ dailyLimitCount: 3 }), "14:00")).toBeNull();
  });

  it("count a class's minutes once, and none for joining it", () => {
    expect(offered(withClass({ dailyLimitMinutes: 60 }))).toBe("09:00");
    expect(refusal(withClass({ dailyLimitMinutes: 120 }), "14:00")).toBeNull();
  });

  it("count only the service's own part of a visit", () => {
    const visit = (dailyLimitMinutes: number) =>
      snapshot({ services: [service(), service({ id: "dye", durationMinutes: 30, dailyLimitMinutes })] });
    expect([refusal(visit(30), "09:00"), refusal(visit(29), "09:00")]).toEqual([null, "DAILY_LIMIT"]);
  });
});

describe("a customer's limits", () => {
  it("refuse the service once reached, unless staff book", () => {
    const reached = snapshot({ services: [service({ customerQuotas: REACHED })] });
    expect([refusal(reached, "09:00"), refusal({ ...reached, byStaff: true }, "09:00")]).toEqual([
      "CUSTOMER_LIMIT",
      null,
    ]);
    expect(refusal(snapshot({ services: [service({ customerQuotas: [{ used: 1, limit: 2 }] })] }), "09:00")).toBeNull();
  });
});

describe("the reason", () => {
  const noon = span("12:00-13:00");
  const closestFirst: [string, ResourceSchedule][] = [
    ["BOOKED_OUT", resource("booked", { claims: [claim(noon)] })],
    ["DAILY_LIMIT", resource("tired", { maxMinutesPerDay: 30 })],
    ["CUSTOMER_LIMIT", resource("rationed", { customerQuotas: REACHED })],
    ["BLOCKED", resource("away", { blocks: [noon] })],
    ["OFF_GRID", resource("late", { weekly: [{ weekday: "MONDAY", start: 570, end: 1020 }] })],
    ["CLOSED", resource("off", { weekly: [] })],
  ];
  const resources = closestFirst.map(([, each]) => each);

  it.each(closestFirst.map(([reason], index) => [reason, index] as const))(
    "is %s when no alternative comes closer",
    (reason, index) => {
      expect(refusal(snapshot({ resources: resources.slice(index) }), "12:00")).toBe(reason);
    },
  );

  it("is the first that applies among resources needed together", () => {
    expect(refusal(snapshot({ resources, needs: [provider("booked"), room("away")] }), "12:00")).toBe("BLOCKED");
  });

  it("is given to staff for each resource", () => {
    const reasons = reasonsByResource(snapshot({ resources: [...resources, resource("free")] }), at("12:00"));
    expect(Object.fromEntries(reasons)).toEqual({
      booked: "BOOKED_OUT",
      tired: "DAILY_LIMIT",
      rationed: "CUSTOMER_LIMIT",
      away: "BLOCKED",
      late: "OFF_GRID",
      off: "CLOSED",
      free: null,
    });
  });
});
