import { beforeAll, expect, test } from "vitest";
import { readAnswerFilter, writeAnswerFilter } from "@/lib/answer-filter";
import type { Booking } from "@/lib/schemas/bookings";
import type { Customer } from "@/lib/schemas/customers";
import { Shop } from "@/test/support/shop";

const fields = [
  { key: "age", type: "NUMBER", label: "Age" },
  { key: "since", type: "DATE", label: "Since" },
  { key: "town", type: "TEXT", label: "Town" },
  { key: "likes", type: "MULTI_SELECT", label: "Likes", options: ["Tea", "Milk"] },
  { key: "member", type: "CHECKBOX", label: "Member" },
];
const PEOPLE = {
  Ann: { age: 9, since: "2020-01-31", town: "Aarhus; C", likes: ["Tea", "Milk"], member: true },
  Bo: { age: 18, since: "2021-06-01", town: "8000", likes: ["Milk"], member: false },
  Cy: { age: 100 },
};

let shop: Shop;
beforeAll(async () => {
  shop = await Shop.open({ service: { fields, capacity: 3 } });
  await shop.api.change("/organization", { customerFields: fields });
  for (const [firstName, answers] of Object.entries(PEOPLE))
    await shop.booked("10:00", { customer: { firstName, answers }, answers });
});

test.each([
  ["age=18", "Bo"],
  ["age<>18", "Ann Cy"],
  ["age<18", "Ann"],
  ["age>18", "Cy"],
  ["age <= 18", "Ann Bo"],
  ["age>=18", "Bo Cy"],
  ["age in 9, 100", "Ann Cy"],
  ["age range 10,100; since<2022-01-01", "Bo"],
  ["since range 2020-01-01,2020-01-31", "Ann"],
  ["town=8000", "Bo"],
  ["town=Aarhus\\; C", "Ann"],
  ["town<>8000", "Ann Cy"],
  ["likes=Milk", "Ann Bo"],
  ["likes<>Tea", "Bo Cy"],
  ["member=true", "Ann"],
  ["gone=' OR 1=1", ""],
])("%s finds “%s”, among customers and bookings alike", async (answer, names) => {
  const customers = await shop.api.read<Customer[]>("/customers", { answer });
  const bookings = await shop.api.read<Booking[]>("/bookings", { answer });
  expect(customers.map(({ firstName }) => firstName).join(" ")).toBe(names);
  expect(
    bookings
      .map(({ contact }) => contact!.firstName)
      .sort()
      .join(" "),
  ).toBe(names);
});

test.each(["age", "age=", "age range 1", "age like 1", "=1"])("%s is refused", async (answer) => {
  expect((await shop.api.get("/customers", { answer })).outcome).toBe("400 answer");
});

test("what is written is read back the same", () => {
  const conditions = [{ key: "a", operator: "in" as const, values: ["x,y", "\\;", "= 1"] }];
  expect(readAnswerFilter(writeAnswerFilter(conditions))).toEqual(conditions);
});
