import { LIMITS } from "@/lib/limits";
import type { CustomField } from "@/lib/schemas/custom-fields";
import { createCustomerInput, type Customer } from "@/lib/schemas/customers";
import { email, instant, line, text } from "@/lib/schemas/fields";
import type { ImportLayout } from "@/lib/schemas/transfers";
import type { CustomerColumn } from "@/lib/transfers";
import { fullName } from "@/lib/words";
import type { StoredAnswers } from "@/server/fields/answers";
import { now } from "@/server/platform/clock";
import { faultOf, type Fault, type Warn } from "../outcome";
import type { Row } from "../tables/cells";
import { checked, oneLine, unlessPlaceholder, type CellReader, type Conventions } from "../values/answers";
import { cellsReader } from "../values/cells-reader";
import { readDate } from "../values/dates";
import { readPhoneCell } from "../values/phones";
import { BadValue, fold, readYesOrNo, vocabulary } from "../values/words";
import { nameFrom } from "./names";

/** A customer as a row gives them. */
export type Details = Pick<
  Customer,
  | ("firstName" | "lastName" | "email" | "phone" | "company" | "birthDate" | "gender" | "language" | "notes")
  | ("customerTypeId" | "marketingConsentAt" | "channelPreference")
> & { answers: StoredAnswers };

/** What the organization has that a row can refer to. */
export interface Setting {
  fields: CustomField[];
  customerTypes: { id: string; name: string }[];
}

type Typed = Pick<Details, "gender" | "language" | "birthDate" | "channelPreference"> &
  Record<"marketingConsent" | "unsubscribed", boolean>;
type Values = Partial<Record<Exclude<CustomerColumn, keyof Typed>, string> & Typed>;
type Readers = { [Column in CustomerColumn]-?: CellReader<Values[Column]> };

const genderOf = vocabulary({
  FEMALE: "female, f, woman, ms, mrs, kvinde, k, pige, weiblich, w, frau",
  MALE: "male, m, man, mr, mand, dreng, männlich, mann, herr",
  OTHER: "other, o, x, non-binary, andet, anden, divers, d, andere",
});

const languageNamed = vocabulary({
  en: "en, eng, english, engelsk, englisch",
  da: "da, dan, dk, danish, dansk, dänisch",
  de: "de, deu, ger, german, tysk, deutsch",
});

const channelNamed = vocabulary({
  EMAIL: "email, mail",
  SMS: "sms, text, text message",
  BOTH: "both, email and sms, begge, beide",
  NONE: "none, no messages, ingen, keine",
});

export const NAME_COLUMNS = ["name", "firstName", "lastName"] as const;

const [nameSchema, notesSchema] = [line(LIMITS.nameLength), text()];

export function customerReaders({ customerTypes }: Setting, { dateOrder, country, today }: Conventions): Readers {
  const shortText: CellReader<string> = (cell) => checked(nameSchema, oneLine(cell));
  const pastDate = (cell: string | number) => {
    const date = readDate(cell, dateOrder, today);
    return typeof date === "string" && date > today ? new BadValue("Must not be in the future.") : date;
  };
  return {
    name: shortText,
    firstName: shortText,
    middleName: unlessPlaceholder(shortText),
    lastName: shortText,
    company: shortText,
    notes: (cell) => checked(notesSchema, String(cell)),
    email: unlessPlaceholder((cell) => checked(email, String(cell))),
    phone: unlessPlaceholder((cell) => readPhoneCell(cell, country)),
    birthDate: unlessPlaceholder((cell) => checked(createCustomerInput.shape.birthDate, pastDate(cell))),
    gender: unlessPlaceholder((cell) => genderOf(cell) ?? new BadValue("Must be female, male or other.")),
    language: unlessPlaceholder(
      (cell) =>
        languageNamed(String(cell).replace(/[-_]\w\w$/, "")) ?? new BadValue("Must be English, Danish or German."),
    ),
    marketingConsent: unlessPlaceholder(readYesOrNo),
    marketingConsentAt: unlessPlaceholder((cell) => {
      const date = instant.safeParse(cell).data ?? pastDate(cell);
      return date instanceof BadValue ? date : checked(instant, new Date(date).toISOString());
    }),
    // Mailchimp gives the time.
    unsubscribed: unlessPlaceholder((cell) => /^\d{4}-/.test(String(cell)) || readYesOrNo(cell)),
    channelPreference: (cell) => channelNamed(cell) ?? new BadValue("Must be email, SMS, both or none."),
    customerType: (cell) =>
      customerTypes.find(({ name }) => fold(name) === fold(cell))?.id ??
      new BadValue("Must be one of your customer types."),
  };
}

export const NO_NAME = "Has no name.";

export function detailsFrom(values: Values, answers: StoredAnswers): Details | null {
  const { email = null, phone = null, company = null, birthDate = null, gender = null, language = null } = values;
  const name = nameFrom(values);
  // A rule or a figure under a table is not a person.
  if (!name || (!email && !phone && !/\p{L}/u.test(fullName(name)))) return null;
  const consents = !values.unsubscribed && (values.marketingConsent ?? values.marketingConsentAt !== undefined);
  return {
    ...{ ...name, email, phone, company, birthDate, gender, language, answers },
    notes: values.notes ?? null,
    channelPreference: values.channelPreference ?? null,
    customerTypeId: values.customerType ?? null,
    marketingConsentAt: consents ? (values.marketingConsentAt ?? now().toISOString()) : null,
  };
}

export function customerRowReader(
  setting: Setting,
  layout: ImportLayout,
  conventions: Conventions,
): (row: Row, warn: Warn) => Details | Fault[] {
  const readers = customerReaders(setting, conventions);
  const readCells = cellsReader<Values>(layout, readers, NAME_COLUMNS, setting.fields, conventions);
  return (row, warn) => {
    const read = readCells(row, warn);
    if (Array.isArray(read)) return read;
    const { values, answers, unreadable } = read;
    // With nothing else to know them by, the mended row would later become a second customer.
    const badAddress = unreadable.get("email");
    if (badAddress && !values.phone) return [badAddress];
    // Where consent is in doubt there is none.
    if (unreadable.has("marketingConsent") || unreadable.has("unsubscribed")) values.marketingConsent = false;
    // An address book has contacts that are only a company.
    if (values.company && NAME_COLUMNS.every((column) => !values[column])) {
      values.firstName = values.company;
      warn({ column: null, value: values.company, message: "A row without a name goes by its company." });
    }
    return detailsFrom(values, answers) ?? faultOf(NO_NAME);
  };
}
