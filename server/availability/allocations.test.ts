import { describe, expect, it } from "vitest";
import { toDay } from "@/lib/time/days";
import { allocation, at, provider, resource, room, service, snapshot, TUESDAY } from "@/test/availability/builders";
import { freeSlots, offered, refusal } from "@/test/availability/questions";
import { checkStart } from "./engine";
import type { Allocation } from "./snapshot";

const CUT = { serviceId: "cut" };
const ANN = { resourceId: "ann" };
const NEXT_MONDAY = "2027-06-14";

const allocated = (...allocations: Allocation[]) =>
  snapshot({ services: [service({ onlyAllocated: true, capacity: 2 })], allocations });

describe("an allocated service", () => {
  it("is closed without allocations", () => {
    expect([offered(allocated()), refusal(allocated(), "09:00")]).toEqual(["", "CLOSED"]);
  });

  it("has a grid for each allocation, and no time that is closed", () => {
    expect(offered(allocated(allocation("07:30-11:30", CUT), allocation("14:15-19:00", CUT)))).toBe(
      "09:30 10:30 14:15 15:15",
    );
  });

  it("runs on across allocations that touch", () => {
    expect(offered(allocated(allocation("09:00-09:30", CUT), allocation("09:30-10:30", CUT)))).toBe("09:00 09:30");
  });

  it("opens only the weekdays of a weekly allocation, between its dates", () => {
    const mondays = allocated(allocation("10:00-11:00", { ...CUT, weekdays: ["MONDAY"], lastDay: toDay(NEXT_MONDAY) }));
    const dates = ["2027-05-31", "2027-06-07", TUESDAY, NEXT_MONDAY, "2027-06-21"];
    expect(dates.map((date) => offered(mondays, date))).toEqual(["", "10:00", "", "10:00", ""]);
  });

  it("lets a single allocation replace the weekly ones of the same owner only", () => {
    const mixed = allocated(
      allocation("09:00-10:00", { ...CUT, weekdays: ["MONDAY"] }),
      allocation("11:00-12:00", { ...CUT, ...ANN, weekdays: ["MONDAY"] }),
      allocation("15:00-16:00", CUT),
    );
    expect([offered(mixed), offered(mixed, NEXT_MONDAY)]).toEqual(["11:00 15:00", "09:00 11:00"]);
  });

  it("gives a pair's allocation to that provider alone, and needs none for a room", () => {
    const slots = freeSlots({
      ...allocated(allocation("09:00-10:00", CUT), allocation("11:00-12:00", { ...CUT, resourceId: "bob" })),
      resources: [resource("ann"), resource("bob"), resource("hall")],
      needs: [provider("ann", "bob"), room("hall")],
    });
    expect(slots).toMatchObject([
      { start: at("09:00"), resourceIds: ["ann", "bob", "hall"] },
      { start: at("11:00"), resourceIds: ["bob", "hall"] },
    ]);
  });
});

describe("a resource's allocations", () => {
  const allocations = [
    allocation("09:30-10:30", ANN),
    allocation("11:00-12:00", { ...ANN, ...CUT }),
    allocation("13:00-14:00", { ...ANN, serviceId: "dye" }),
    allocation("15:00-16:00", CUT),
  ];

  it("are, with those it shares with the service, its only time when it opts in", () => {
    expect(offered(snapshot({ allocations, resources: [resource("ann", { onlyAllocated: true })] }))).toBe(
      "09:30 11:00",
    );
  });

  it("have no effect otherwise", () => {
    expect(offered(snapshot({ allocations }))).toBe("09:00 10:00 11:00 12:00 13:00 14:00 15:00 16:00");
  });
});

describe("bookingsPerSlot", () => {
  it("is the pair's, else the service's highest, else the resource's, else the capacity", () => {
    const ranked = {
      ...allocated(
        allocation("09:00-13:00", CUT),
        allocation("09:00-13:00", ANN),
        allocation("09:00-10:00", { ...CUT, ...ANN, bookingsPerSlot: 1 }),
        allocation("09:00-11:00", { ...CUT, bookingsPerSlot: 5 }),
        allocation("09:00-11:00", { ...CUT, bookingsPerSlot: 4 }),
        allocation("09:00-12:00", { ...ANN, bookingsPerSlot: 9 }),
      ),
      resources: [resource("ann", { onlyAllocated: true })],
    };
    expect(["09:00", "10:00", "11:00", "12:00"].map((time) => checkStart(ranked, at(time)).seatsLeft)).toEqual([
      1, 5, 9, 2,
    ]);
  });
});
