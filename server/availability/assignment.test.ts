import { describe, expect, it } from "vitest";
import {
  appointment,
  at,
  claim,
  daily,
  provider,
  resource,
  room,
  service,
  snapshot,
  span,
  TUESDAY,
  ZONE,
} from "@/test/availability/builders";
import { placeVisit, weekAround, type Preferences } from "./assignment";
import { checkStart } from "./engine";
import type { OpenAppointment, Snapshot } from "./snapshot";

const TWO_PM = span("14:00-15:00");

function place(from: Snapshot, preferences: Partial<Preferences> = {}) {
  return placeVisit(from, TWO_PM.start, { strategy: "BALANCED", preferredIds: [], random: () => 0, ...preferences });
}

const opened = (...resourceIds: string[]) => ({ reason: null, appointmentId: null, resourceIds, capacity: 1 });

describe("balanced assignment", () => {
  it("passes over the next in turn who is not working then", () => {
    const ann = resource("ann", { weekly: daily("09:00-12:00") });
    const bob = resource("bob", {
      weekly: daily("13:00-17:00"),
      lastAssignedAt: 1,
      claims: [claim(span("13:00-14:00"))],
    });
    expect(place(snapshot({ resources: [ann, bob] }))).toEqual(opened("bob"));
  });

  it("takes the fewest minutes of that week, without buffers", () => {
    const ann = resource("ann", { claims: [claim(span("09:00-10:00", "2027-06-13"))] });
    const otherWeeks = [claim(span("09:00-17:00", "2027-06-06")), claim(span("09:00-17:00", "2027-06-14"))];
    const bob = resource("bob", {
      lastAssignedAt: 1,
      claims: [...otherWeeks, claim(span("09:00-09:45", TUESDAY), 60, 60)],
    });
    expect(place(snapshot({ resources: [ann, bob] }))).toEqual(opened("bob"));
  });

  it("then takes whoever has waited longest, and a newcomer before them", () => {
    const resources = [resource("ann", { lastAssignedAt: 2 }), resource("bob", { lastAssignedAt: 1 })];
    expect(place(snapshot({ resources }))).toEqual(opened("bob"));
    expect(place(snapshot({ resources: [...resources, resource("cat")] }))).toEqual(opened("cat"));
  });

  it("counts the local week from Monday, across a clock change", () => {
    expect(weekAround(ZONE, at("23:59", "2027-03-28"))).toEqual({
      start: Date.parse("2027-03-21T23:00Z"),
      end: Date.parse("2027-03-28T22:00Z"),
    });
  });
});

describe("with one of three providers busy", () => {
  const team = snapshot({
    resources: [resource("ann"), resource("bob", { claims: [claim(TWO_PM)] }), resource("cat")],
  });

  it.each([
    [0, "ann"],
    [0.49, "ann"],
    [0.5, "cat"],
    [0.999, "cat"],
  ])("random assignment turns %d into %s", (roll, id) => {
    expect(place(team, { strategy: "RANDOM", random: () => roll })).toEqual(opened(id));
  });

  it("a preferred provider is kept only if free", () => {
    expect(place(team, { preferredIds: ["cat"] })).toEqual(opened("cat"));
    expect(place(team, { preferredIds: ["bob"] })).toEqual(opened("ann"));
  });

  it("providers needed together must all be free", () => {
    expect(place({ ...team, needs: [provider("ann"), provider("cat")] })).toEqual(opened("ann", "cat"));
    expect(place({ ...team, needs: [provider("ann"), provider("bob")] })).toEqual({ reason: "BOOKED_OUT" });
  });
});

describe("a room", () => {
  const resources = [resource("ann"), resource("studio", { claims: [claim(span("15:00-16:00"))] }), resource("hall")];
  const services = [service({ bufferAfterMinutes: 10 })];

  it("is the first of the pool that is free for the whole claim", () => {
    const needs = [provider("ann"), room("studio", "hall")];
    expect(place(snapshot({ resources, needs }))).toEqual(opened("ann", "studio"));
    expect(place(snapshot({ resources, needs, services }))).toEqual(opened("ann", "hall"));
  });

  it("books the time out when none is free", () => {
    expect(place(snapshot({ resources, services, needs: [provider("ann"), room("studio")] }))).toEqual({
      reason: "BOOKED_OUT",
    });
  });
});

describe("a class", () => {
  function classes(appointments: OpenAppointment[], fields: Partial<Snapshot> = {}): Snapshot {
    const resources = ["ann", "bob"].map((id) =>
      resource(id, {
        claims: appointments.filter(({ resourceIds }) => resourceIds.includes(id)).map((each) => claim(each)),
      }),
    );
    return snapshot({ services: [service({ capacity: 5 })], resources, appointments, ...fields });
  }
  const joined = (appointmentId: string, id: string) => ({
    reason: null,
    appointmentId,
    resourceIds: [id],
    capacity: 5,
  });
  const bobs = appointment("bob's", TWO_PM, 3, "bob");

  it("is joined while it has the seats, before another is opened", () => {
    expect(place(classes([bobs], { seats: 2 }))).toEqual(joined("bob's", "bob"));
    expect(place(classes([bobs], { seats: 3 }))).toEqual({ ...opened("ann"), capacity: 5 });
    expect(place(classes([bobs], { seats: 6 }))).toEqual({ reason: "BOOKED_OUT" });
  });

  it("is the fullest of several, unless the other's provider is preferred", () => {
    const both = classes([appointment("ann's", TWO_PM, 1, "ann"), bobs]);
    expect(place(both)).toEqual(joined("bob's", "bob"));
    expect(place(both, { preferredIds: ["ann"] })).toEqual(joined("ann's", "ann"));
    expect(checkStart(both, TWO_PM.start).seatsLeft).toBe(4);
  });

  it("is not joined by someone who asked for another provider", () => {
    expect(place(classes([bobs], { needs: [provider("ann")] }))).toEqual({ ...opened("ann"), capacity: 5 });
  });

  it("is not joined for another span, or by a visit of several services", () => {
    const needs = [provider("bob")];
    const half = service({ capacity: 5, durationMinutes: 30 });
    expect(place(classes([bobs], { needs, services: [half] }))).toEqual({ reason: "BOOKED_OUT" });
    expect(place(classes([bobs], { needs, services: [half, { ...half, id: "dye" }] }))).toEqual({
      reason: "BOOKED_OUT",
    });
  });

  it("is not joined once its provider is blocked", () => {
    const resources = [resource("bob", { claims: [claim(TWO_PM)], blocks: [span("14:30-17:00")] })];
    expect(place(classes([bobs], { resources }))).toEqual({ reason: "BLOCKED" });
  });

  it("that fills the whole working day takes 40 people and not 41", () => {
    const wholeDay = span("09:00-17:00");
    const withSeatsTaken = (seatsTaken: number) =>
      snapshot({
        services: [service({ durationMinutes: 480, capacity: 40 })],
        resources: [resource("ann", { maxMinutesPerDay: 480, claims: [claim(wholeDay)] })],
        appointments: [appointment("course", wholeDay, seatsTaken, "ann")],
      });
    expect(checkStart(withSeatsTaken(39), wholeDay.start)).toMatchObject({ reason: null, seatsLeft: 1 });
    expect(checkStart(withSeatsTaken(40), wholeDay.start)).toMatchObject({ reason: "BOOKED_OUT", seatsLeft: 0 });
  });
});
