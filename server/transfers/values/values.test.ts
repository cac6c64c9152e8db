import { expect, test } from "vitest";
import { nameFrom } from "../customers/names";
import { guardText, unguardText } from "../tables/text-guard";
import { DateSurvey, readDate } from "./dates";
import { readNumberCell } from "./numbers";
import { readPhoneCell } from "./phones";
import { BadValue } from "./words";

const BAD = expect.any(BadValue);

test.each([
  ...["1990-03-25", "1990/3/25", "19900325", "25.03.1990", "25. 3. 1990", "25-03-90", "3/25/1990"].map((text) => [
    text,
  ]),
  ...["25 Mar 1990", "25. marts 1990", "25. März 1990", "March 25th, 1990", "25-Mar-90"].map((text) => [text]),
  ...["1990-03-25T00:00:00Z", "25.03.1990 00:00", "3/25/1990 12:00:00 AM"].map((text) => [text]),
])("%s is 25 March 1990", (text) => expect(readDate(text, null, "2027-06-01")).toBe("1990-03-25"));

test.each(["30.02.1990", "1990-13-01", "13/13/1990", "soon", "1990", "32957", "5 Smarch 1990"])(
  "%s is no date",
  (text) => expect(readDate(text, null, "2027-06-01")).toEqual(BAD),
);

test("a year of two digits does not put a date beyond the latest", () => {
  const dates = ["31.05.27", "30.06.27"].map((text) => readDate(text, null, "2027-06-01"));
  expect(dates).toEqual(["2027-05-31", "1927-06-30"]);
});

test("a file's other dates settle the order, unless they disagree", () => {
  function orderOf(...dates: string[]) {
    const survey = new DateSurvey();
    dates.forEach((date, index) => survey.see(date, index + 2));
    return survey.order();
  }
  expect(orderOf("01/02/1990", "25/02/1990")).toBe("DAY_FIRST");
  expect(orderOf("01/02/1990", "02/25/1990")).toBe("MONTH_FIRST");
  expect(orderOf("01.02.1990")).toBe("DAY_FIRST");
  expect(orderOf("03/03/1990", "1990-01-02")).toBeNull();
  expect(() => orderOf("25/02/1990", "02/25/1990", "01-02-1990")).toThrow("“01-02-1990” in row 4");
});

test.each([
  ["12,5", 12.5],
  ["-0.125", -0.125],
  ["1.234,50", 1234.5],
  ["1,234,567", 1_234_567],
  ["1 234", 1234],
  ["1,2340", 1.234],
  ["1.234", BAD],
  ["twelve", BAD],
])("the number %s", (text, number) => expect(readNumberCell(text)).toEqual(number));

test.each([
  ["20 12 34 56", "DK", "+4520123456"],
  [4520123456, "DK", "+4520123456"],
  ["0045 2012 3456", "DE", "+4520123456"],
  ["(+45) 20123456", null, "+4520123456"],
  ["20123456.0", "DK", "+4520123456"],
  [1701234567, "DE", "+491701234567"],
  ["0170/123 45 67", "DE", "+491701234567"],
  ["2.0123456E+07", "DK", "+4520123456"],
  ["20,123,456", "DK", "+4520123456"],
  ["4,52012E+09", "DK", BAD],
  ["123", "DK", BAD],
])("the phone number %s in %s", (cell, country, number) => expect(readPhoneCell(cell, country)).toEqual(number));

test.each([
  [{ name: "Anna Maria Holm" }, "Anna Maria", "Holm"],
  [{ name: "Holm, Anna Maria" }, "Anna Maria", "Holm"],
  [{ name: "Ludwig van Beethoven" }, "Ludwig", "van Beethoven"],
  [{ name: "John Smith, Jr." }, "John", "Smith, Jr."],
  [{ name: "Acme, Inc." }, "Acme, Inc.", null],
  [{ name: "Müller", firstName: "Zoë" }, "Zoë", "Müller"],
  [{ name: "Zoë Müller", firstName: "Zoë" }, "Zoë", "Müller"],
  [{ name: "Zoë", lastName: "Müller" }, "Zoë", "Müller"],
  [{ lastName: "Müller" }, "Müller", null],
])("the name %o", (given, firstName, lastName) => expect(nameFrom(given)).toEqual({ firstName, lastName }));

test.each(["=1+1", "+4520123456", "-2", "@SUM(A1)", "007", "1234567890123456", "1E5", "'=1"])(
  "%s is guarded, and comes back as it was",
  (text) => expect([guardText(text), unguardText(guardText(text))]).toEqual([`'${text}`, text]),
);
