import iconv from "iconv-lite";
import { DAY } from "@/lib/time/days";
import { workbook } from "@/test/support/workbook";

const FIRST_NAMES = ["Søren", "Zoë", "Anna", "Jürgen", "Mette", "Åse", "Lars", "Käthe"];
const LAST_NAMES = ["Kjær", "Müller", "Holm", "Østergaard", "Weiß", "Nielsen", "Berg"];
const HEADINGS = "Fornavn Efternavn E-mail Telefon Firma Fødselsdato Køn Sprog Nyhedsbrev Noter Medlemsnummer By".split(
  " ",
);

export const CUSTOMER_FIELDS = [
  { key: "member", type: "TEXT", label: "Medlemsnummer", pattern: "M\\d+" },
  { key: "town", type: "TEXT", label: "By" },
];

export type Person = Record<
  "firstName" | "lastName" | "email" | "phone" | "company" | "birthDate" | "notes" | "member",
  string
>;

/** One in ten has no address, and is matched by name and phone. */
export function personAt(index: number): Person {
  return {
    firstName: FIRST_NAMES[index % FIRST_NAMES.length] ?? "",
    lastName: LAST_NAMES[index % LAST_NAMES.length] ?? "",
    email: index % 10 === 0 ? "" : `customer${index}@example.com`,
    phone: `+45${20_100_000 + index}`,
    company: `Firma ${index % 5000} ApS`,
    birthDate: new Date((index % 15_000) * DAY).toISOString().slice(0, 10),
    notes: `Kunde nummer ${index}, som foretrækker tider først på dagen`,
    member: `M${index}`,
  };
}

function rowsOf<Value>(count: number, phoneOf: (local: string) => Value, dateOf: (date: string) => Value) {
  const rows = Array.from({ length: count }, (_, index) => {
    const { firstName, lastName, email, phone, company, birthDate, notes, member } = personAt(index);
    const choices = [index % 2 ? "Kvinde" : "Mand", "Dansk", index % 3 ? "Ja" : "Nej"];
    return [
      firstName,
      lastName,
      email,
      phoneOf(phone.slice(3)),
      company,
      dateOf(birthDate),
      ...choices,
      notes,
      member,
      "Århus",
    ];
  });
  return [HEADINGS, ...rows];
}

/** As a Danish Excel saves it. */
export function customersCsv(count: number): Uint8Array<ArrayBuffer> {
  const rows = rowsOf(count, String, (date) => date.split("-").reverse().join("-"));
  return new Uint8Array(iconv.encode(rows.map((cells) => cells.join(";")).join("\r\n"), "windows-1252"));
}

export function customersXlsx(count: number): Uint8Array<ArrayBuffer> {
  const serial = (date: string) => ({ date: (Date.parse(date) - Date.parse("1899-12-30")) / DAY });
  return workbook({ Kunder: rowsOf<number | { date: number }>(count, Number, serial) });
}
