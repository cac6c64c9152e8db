import { describe, expect, it } from "vitest";
import { toDay } from "@/lib/time/days";
import {
  at,
  claim,
  daily,
  day,
  MONDAY,
  on,
  override,
  recurringBlock,
  resource,
  service,
  snapshot,
  span,
  timetable,
  TUESDAY,
  WEDNESDAY,
} from "@/test/availability/builders";
import { freeSlots, offered, refusal } from "@/test/availability/questions";
import { checkStart, listSlots } from "./engine";
import type { RecurringBlock } from "./snapshot";

const ALL_DAY = "09:00 10:00 11:00 12:00 13:00 14:00 15:00 16:00";
const open = (...times: string[]) => timetable({ weekly: daily(...times) });
const halfHourly = service({ slotIntervalMinutes: 30 });

describe("zones and clock changes", () => {
  it.each([
    ["2027-03-07", "14:00"],
    ["2027-03-14", "13:00"],
    ["2027-11-07", "14:00"],
  ])("New York opens on Sunday %s at %sZ, and every slot can be booked", (date, first) => {
    const sundays = snapshot({
      timeZone: "America/New_York",
      location: timetable({ weekly: on("SUNDAY", "09:00-17:00") }),
    });
    expect(freeSlots(sundays, date)[0]?.start).toBe(Date.parse(`${date}T${first}Z`));
    expect(offered(sundays, date)).toBe(ALL_DAY);
    expect(ALL_DAY.split(" ").map((time) => refusal(sundays, time, date))).toEqual(Array(8).fill(null));
  });

  it("steps in elapsed time through a skipped and a repeated hour", () => {
    const night = snapshot({ location: open("01:00-04:00") });
    expect(offered(night, "2027-03-28")).toBe("01:00 03:00");
    expect(offered(night, "2027-10-31")).toBe("01:00 02:00 02:00 03:00");
  });

  it("moves a skipped opening time forward, and takes the first of a repeated one", () => {
    const night = snapshot({ location: open("02:30-04:30") });
    expect(offered(night, "2027-03-28", "UTC")).toBe("01:30");
    expect(offered(night, "2027-10-31", "UTC")).toBe("00:30 01:30 02:30");
  });

  it("opens Kolkata at 03:30Z", () => {
    expect(offered(snapshot({ timeZone: "Asia/Kolkata" }), MONDAY, "UTC")).toBe(
      "03:30 04:30 05:30 06:30 07:30 08:30 09:30 10:30",
    );
  });

  it.each([
    ["Asia/Katmandu", "Asia/Kathmandu", "03:15"],
    ["Europe/Kiev", "Europe/Kyiv", "06:00"],
  ])("gives %s the slots of %s", (old, current, first) => {
    const slots = freeSlots(snapshot({ timeZone: old }));
    expect(slots[0]?.start).toBe(Date.parse(`${MONDAY}T${first}Z`));
    expect(slots).toEqual(freeSlots(snapshot({ timeZone: current })));
  });
});

describe("open time", () => {
  const mondayNight = on("MONDAY", "22:30-01:30");

  it("runs past midnight", () => {
    const late = snapshot({ location: timetable({ weekly: mondayNight }), services: [halfHourly] });
    expect([offered(late), offered(late, TUESDAY)]).toEqual(["22:30 23:00 23:30", "00:00 00:30"]);
  });

  it("keeps last night's tail on a date that an override closes, but not on a closing day", () => {
    const overridden = snapshot({ location: timetable({ weekly: mondayNight, overrides: [override(TUESDAY)] }) });
    expect([offered(overridden), offered(overridden, TUESDAY)]).toEqual(["22:30 23:30", "00:30"]);
    const closed = { ...overridden, closingDays: [{ firstDay: toDay(TUESDAY), lastDay: toDay(TUESDAY) }] };
    expect([offered(closed), offered(closed, TUESDAY)]).toEqual(["22:30", ""]);
  });

  it("is opened on a closed day by an override", () => {
    const saturday = "2027-06-12";
    const once = snapshot({ location: timetable({ weekly: [], overrides: [override(saturday, "10:00-12:00")] }) });
    const june = listSlots(once, { start: day("2027-06-01").start, end: day("2027-06-30").end });
    expect(june).toEqual([
      { ...span("10:00-11:00", saturday), reason: null, seatsLeft: 1, resourceIds: ["ann"] },
      { ...span("11:00-12:00", saturday), reason: null, seatsLeft: 1, resourceIds: ["ann"] },
    ]);
  });

  it("is what the location, the service and the resource have in common", () => {
    const narrow = snapshot({
      services: [service({ weekly: daily("10:00-20:00") })],
      resources: [
        resource("ann", { weekly: daily("07:00-15:00"), serviceHours: [daily("08:00-12:00", "13:00-18:00")] }),
      ],
    });
    expect(offered(narrow)).toBe("10:00 11:00 13:00 14:00");
  });

  it("is every hour, on a grid from midnight, when nobody has hours", () => {
    const always = snapshot({ location: timetable(), services: [service({ slotIntervalMinutes: 420 })] });
    expect([offered(always), offered(always, TUESDAY)]).toEqual(["00:00 07:00 14:00 21:00", "00:00 07:00 14:00 21:00"]);
  });

  it("lets a visit run across windows that touch, each with its own grid", () => {
    expect(offered(snapshot({ location: open("09:00-10:30", "10:30-12:30") }))).toBe("09:00 10:00 10:30 11:30");
  });

  it("holds a stay of 31 days in elapsed time, unless one of the days is closed", () => {
    const stay = snapshot({ location: timetable(), services: [service({ durationMinutes: 31 * 1440 })] });
    expect(checkStart(stay, at("12:00", "2027-03-01"))).toMatchObject({ reason: null, end: at("13:00", "2027-04-01") });
    const closingDays = [{ firstDay: toDay("2027-04-01"), lastDay: toDay("2027-04-01") }];
    expect(refusal({ ...stay, closingDays }, "12:00", "2027-03-01")).toBe("CLOSED");
  });
});

describe("the grid", () => {
  it("is not shifted by a block, a booking or the current time", () => {
    const ann = resource("ann", { blocks: [span("11:00-11:20")], claims: [claim(span("13:10-13:40"))] });
    expect(offered(snapshot({ now: at("09:05"), resources: [ann] }))).toBe("10:00 12:00 14:00 15:00 16:00");
  });

  it("binds customers, to the millisecond, but not staff", () => {
    expect(refusal(snapshot(), "09:10")).toBe("OFF_GRID");
    expect(refusal(snapshot(), "09:00:00.001")).toBe("OFF_GRID");
    expect(refusal(snapshot({ byStaff: true }), "09:10")).toBeNull();
  });
});

describe("buffers", () => {
  it("keep 11:00 from being booked after 10:00–11:00 with 30 minutes after", () => {
    const booked = snapshot({
      services: [halfHourly],
      resources: [resource("ann", { claims: [claim(span("10:00-11:00"), 0, 30)] })],
    });
    expect([refusal(booked, "11:00"), refusal(booked, "11:30")]).toEqual(["BOOKED_OUT", null]);
  });

  it("reach into the range from a booking before it", () => {
    const ann = resource("ann", { claims: [claim(span("23:00-24:00"), 0, 30)] });
    const night = snapshot({ location: open("00:00-02:00"), services: [halfHourly], resources: [ann] });
    expect(offered(night, TUESDAY)).toBe("00:30 01:00");
  });

  it("of the new booking may overhang opening hours and blocks, but no other booking", () => {
    const services = [service({ bufferBeforeMinutes: 15, bufferAfterMinutes: 15 })];
    const ann = resource("ann", { blocks: [span("10:00-11:00")], claims: [claim(span("13:00-14:00"))] });
    expect(offered(snapshot({ services, resources: [ann] }))).toBe("09:00 11:00 15:00 16:00");
  });

  it("of several services are the first one's before and the last one's after", () => {
    const services = [
      service({ durationMinutes: 30, slotIntervalMinutes: 15, bufferBeforeMinutes: 30, bufferAfterMinutes: 120 }),
      service({ id: "dye", slotIntervalMinutes: 30, bufferBeforeMinutes: 120, bufferAfterMinutes: 60 }),
    ];
    const ann = resource("ann", { claims: [claim(span("12:00-14:00"))] });
    expect(offered(snapshot({ services, resources: [ann] }))).toBe("09:00 09:30 14:30 15:00 15:30");
  });
});

describe("notice and horizon", () => {
  const twoDays = [service({ minNoticeMinutes: 48 * 60 })];

  it("offer nothing before Wednesday 10:00 on Monday 10:00 with 48 hours' notice", () => {
    const monday = snapshot({ now: at("10:00"), services: twoDays });
    expect([offered(monday), offered(monday, TUESDAY)]).toEqual(["", ""]);
    expect(offered(monday, WEDNESDAY)).toBe("10:00 11:00 12:00 13:00 14:00 15:00 16:00");
    expect([refusal(monday, "09:00"), refusal(monday, "10:00")]).toEqual(["PAST", "TOO_SOON"]);
    expect([refusal(monday, "09:00", WEDNESDAY), refusal(monday, "10:00", WEDNESDAY)]).toEqual(["TOO_SOON", null]);
  });

  it("leave the following days alone when the notice ends on a clock change", () => {
    const friday = snapshot({ now: at("10:20", "2027-03-26"), services: twoDays });
    expect(offered(friday, "2027-03-28")).toBe("12:00 13:00 14:00 15:00 16:00");
    expect([offered(friday, "2027-03-29"), offered(friday, "2027-03-30")]).toEqual([ALL_DAY, ALL_DAY]);
  });

  it("reach to the end of the last local day in Los Angeles", () => {
    const timeZone = "America/Los_Angeles";
    const now = at("19:00", "2027-05-31", timeZone);
    const week = snapshot({ timeZone, now, location: open("09:00-20:00"), services: [service({ maxAdvanceDays: 7 })] });
    expect([refusal(week, "18:00"), refusal(week, "09:00", TUESDAY)]).toEqual([null, "TOO_FAR_AHEAD"]);
    expect(offered(week, TUESDAY)).toBe("");
  });

  it("do not bind staff, though the past does", () => {
    const byStaff = snapshot({
      now: at("10:00"),
      byStaff: true,
      services: [service({ minNoticeMinutes: 120, maxAdvanceDays: 0 })],
    });
    expect([refusal(byStaff, "09:59"), refusal(byStaff, "10:00"), refusal(byStaff, "10:00", TUESDAY)]).toEqual([
      "PAST",
      null,
      null,
    ]);
  });
});

describe("recurring blocks", () => {
  const blockedBy = (rule: RecurringBlock) => snapshot({ resources: [resource("ann", { recurringBlocks: [rule] })] });

  function blockedStarts(rule: Partial<RecurringBlock>, from: string, to: string): number[] {
    const slots = listSlots(blockedBy(recurringBlock("12:00-13:00", rule)), {
      start: day(from).start,
      end: day(to).end,
    });
    return slots.filter(({ reason }) => reason === "BLOCKED").map(({ start }) => start);
  }
  const noonOn = (...dates: string[]) => dates.map((date) => at("12:00", date));

  it("fall monthly on the 31st or the month's last day", () => {
    expect(blockedStarts({ frequency: "MONTHLY", monthDay: 31 }, "2027-01-01", "2027-03-31")).toEqual(
      noonOn("2027-01-31", "2027-02-28", "2027-03-31"),
    );
  });

  it("fall every second Tuesday from Sunday 6 June", () => {
    const rule: Partial<RecurringBlock> = {
      frequency: "BIWEEKLY",
      weekdays: ["TUESDAY"],
      firstDay: toDay("2027-06-06"),
    };
    expect(blockedStarts(rule, "2027-06-01", "2027-06-30")).toEqual(noonOn("2027-06-08", "2027-06-22"));
  });

  it("follow the clock changes of their own zone", () => {
    const call = blockedBy(recurringBlock("09:00-10:00", { timeZone: "America/New_York" }));
    expect(offered(call, "2027-03-13")).toBe("09:00 10:00 11:00 12:00 13:00 14:00 16:00");
    expect(offered(call, "2027-03-14")).toBe("09:00 10:00 11:00 12:00 13:00 15:00 16:00");
    expect(offered(call, "2027-03-28")).toBe("09:00 10:00 11:00 12:00 13:00 14:00 16:00");
  });

  it("run on into the morning after their last date", () => {
    const nights = blockedBy(recurringBlock("22:00-10:00", { lastDay: toDay(MONDAY) }));
    expect([refusal(nights, "09:00", TUESDAY), refusal(nights, "09:00", WEDNESDAY)]).toEqual(["BLOCKED", null]);
  });
});
