import { LIMITS } from "@/lib/limits";
import type { CustomField } from "@/lib/schemas/custom-fields";
import { createCustomerInput, type Customer } from "@/lib/schemas/customers";
import { email, instant, line, text } from "@/lib/schemas/fields";
import type { ImportLayout } from "@/lib/schemas/transfers";
import type { CustomerColumn } from "@/lib/transfers";
import type { StoredAnswers } from "@/server/fields/answers";
import { now } from "@/server/platform/clock";
import { faultOf, type Fault } from "../outcome";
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
  | ("customerTypeId" | "marketingConsentAt")
> & { answers: StoredAnswers };

/** What the organization has that a row can refer to. */
export interface Setting {
  fields: CustomField[];
  customerTypes: { id: string; name: string }[];
}

type Values = Partial<
  Record<Exclude<CustomerColumn, "gender" | "language" | "marketingConsent" | "birthDate">, string> &
    Pick<Details, "gender" | "language" | "birthDate"> & { marketingConsent: boolean }
>;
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
    customerType: (cell) =>
      customerTypes.find(({ name }) => fold(name) === fold(cell))?.id ??
      new BadValue("Must be one of your customer types."),
  };
}

export const NO_NAME = "Has no name.";

export function detailsFrom(values: Values, answers: StoredAnswers): Details | null {
  const { email = null, phone = null, company = null, birthDate = null, gender = null, language = null } = values;
  const name = nameFrom(values);
  // A rule or a fence under a table is not a person.
  if (!name || (!email && !phone && /^[\p{P}`=~\s]+$/u.test(name.firstName))) return null;
  const consents = values.marketingConsent ?? values.marketingConsentAt !== undefined;
  return {
    ...{ ...name, email, phone, company, birthDate, gender, language, answers },
    notes: values.notes ?? null,
    customerTypeId: values.customerType ?? null,
    marketingConsentAt: consents ? (values.marketingConsentAt ?? now().toISOString()) : null,
  };
}

export function customerRowReader(
  setting: Setting,
  layout: ImportLayout,
  conventions: Conventions,
): (row: Row) => Details | Fault[] {
  const readCells = cellsReader<Values>(layout, customerReaders(setting, conventions), setting.fields, conventions);
  return (row) => {
    const read = readCells(row);
    return Array.isArray(read) ? read : (detailsFrom(read.values, read.answers) ?? faultOf(NO_NAME));
  };
}
