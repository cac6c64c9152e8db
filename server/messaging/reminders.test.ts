import { expect, test } from "vitest";
import { localDate, localTime } from "@/lib/time/zones";
import { runDueJobs } from "@/server/jobs/worker";
import { db } from "@/server/platform/database";
import type { Fields } from "@/test/support/api";
import { outboxOf, refuseMail, sweepAt } from "@/test/support/messages";
import { setTime, Shop } from "@/test/support/shop";
import { newEmail, useOutsideServices } from "@/test/support/sign-in";
import { queueReminders } from "./reminders";

const outside = useOutsideServices();

async function reminding(service: Fields, staff?: Fields) {
  const shop = await Shop.open({ service, staff });
  await sweepAt();
  return {
    shop,
    until: (when: string) => sweepAt(shop.at(when)),
    /** When each was sent, and what it was of. */
    sent: async (query: Fields = { kind: "REMINDER,FOLLOW_UP" }) =>
      (await outboxOf(shop, { ...query, status: "SENT" })).map(
        ({ sentAt, subject }) => `${localDate(sentAt!, shop.timeZone)} ${localTime(sentAt!, shop.timeZone)} ${subject}`,
      ),
  };
}

test("cancel A, and move B from Tuesday to Friday: none for A, and one for B on Thursday", async () => {
  const { shop, until, sent } = await reminding({ reminderMinutes: [1440] });
  const [a, b] = [await shop.booked("2027-06-08 09:00"), await shop.booked("2027-06-08 10:00")];
  await shop.cancel(a);
  await shop.move(b, "2027-06-11 10:00");
  for (const when of ["2027-06-07 10:00", "2027-06-10 09:59", "2027-06-10 10:00", "2027-06-10 10:01"])
    await until(when);
  expect(await sent()).toEqual(["2027-06-10 10:00 Reminder: Haircut, Fri 11 Jun, 10:00"]);
  expect((await outside.mailTo(b.contact!.email!)).at(-1)).toMatchObject({
    subject: expect.stringMatching(/^Reminder/),
    attachments: [],
  });
});

test("each lead time gives one, but none that had passed when it was booked, and a move gives new ones", async () => {
  const { shop, until, sent } = await reminding({ reminderMinutes: [2880, 1440, 120] });
  await until("2027-06-06 08:00");
  const booking = await shop.booked("10:00");
  for (const when of ["2027-06-06 08:01", "2027-06-06 10:00", "08:00"]) await until(when);
  await shop.move(booking, "15:00");
  await until("13:00");
  expect(await sent()).toEqual([
    "2027-06-06 10:00 Reminder: Haircut, Mon 7 Jun, 10:00",
    "2027-06-07 08:00 Reminder: Haircut, Mon 7 Jun, 10:00",
    "2027-06-07 13:00 Reminder: Haircut, Mon 7 Jun, 15:00",
  ]);
});

test("after a pause, a booking gets one reminder, and none once it has begun", async () => {
  const { shop, until, sent } = await reminding({ reminderMinutes: [1440, 120] });
  for (const time of ["09:00", "10:00"]) await shop.booked(time);
  setTime(shop.at("09:00"));
  await Promise.all([queueReminders(), queueReminders()]);
  await until("09:00");
  expect(await sent()).toEqual(["2027-06-07 09:00 Reminder: Haircut, Mon 7 Jun, 10:00"]);
});

test("one that waits for the mail server is dropped by a move, a cancellation or the start", async () => {
  const { shop, until } = await reminding({ reminderMinutes: [1440] });
  const [, moved, cancelled] = [await shop.booked("09:00"), await shop.booked("10:00"), await shop.booked("11:00")];
  await runDueJobs();
  const relent = await refuseMail(451);
  await until("2027-06-06 12:00");
  await shop.move(moved, "2027-06-20 10:00");
  await shop.cancel(cancelled);
  relent();
  await until("09:00");
  expect((await outboxOf(shop, { kind: "REMINDER" })).map(({ status, error }) => `${status} ${error}`).sort()).toEqual([
    "DROPPED The booking has been moved or cancelled.",
    "DROPPED The booking has been moved or cancelled.",
    "DROPPED The booking has begun.",
  ]);
});

test("a follow-up comes after the end, but not to a no-show", async () => {
  const { shop, until, sent } = await reminding({ followUpMinutes: 60 });
  const [absent] = [await shop.booked("09:00"), await shop.booked("10:00")];
  await until("09:30");
  await shop.api.create(`/bookings/${absent.id}/no-show`);
  for (const when of ["11:59", "12:00", "12:01"]) await until(when);
  expect(await sent()).toEqual(["2027-06-07 12:00 Thank you: Haircut, Mon 7 Jun, 10:00"]);
});

test("a teacher is reminded of a class once", async () => {
  const email = newEmail();
  const { shop, until, sent } = await reminding({ reminderMinutes: [60], capacity: 5 }, { email });
  await shop.api.change("/organization", { mutedNotifications: [] });
  for (const time of ["10:00", "10:00"]) await shop.booked(time);
  await until("09:00");
  expect([(await sent()).length, (await sent({ kind: "REMINDER", search: email })).length]).toEqual([3, 1]);
});

test("one that fell due during a suspension is sent after it, if the booking has not begun", async () => {
  const { shop, until, sent } = await reminding({ reminderMinutes: [1440] });
  for (const when of ["10:00", "2027-06-08 09:00"]) await shop.booked(when);
  const suspend = (suspendedAt: Date | null) =>
    db().organization.update({ where: { id: shop.organizationId }, data: { suspendedAt } });
  await suspend(new Date(shop.at("2027-06-05 09:00")));
  for (const when of ["2027-06-06 10:00", "09:00"]) await until(when);
  await suspend(null);
  await until("12:00");
  expect(await sent()).toEqual(["2027-06-07 12:00 Reminder: Haircut, Tue 8 Jun, 09:00"]);
});
