import type { AnswerValue } from "@/lib/custom-fields";
import { LIMITS } from "@/lib/limits";
import type { CustomField } from "@/lib/schemas/custom-fields";
import { createCustomerInput, type Customer } from "@/lib/schemas/customers";
import { email, instant, line, text } from "@/lib/schemas/fields";
import type { ImportLayout, RowProblem } from "@/lib/schemas/transfers";
import { answerColumn, type CustomerColumn } from "@/lib/transfers";
import { storedAnswer, type StoredAnswers } from "@/server/fields/answers";
import { now } from "@/server/platform/clock";
import type { Row } from "../tables/cells";
import { excerpt } from "../tables/table";
import {
  addressIn,
  answerReader,
  checked,
  oneLine,
  unlessPlaceholder,
  type CellReader,
  type Conventions,
} from "../values/answers";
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

function builtInReaders({ customerTypes }: Setting, { dateOrder, country, today }: Conventions) {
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
    email: unlessPlaceholder((cell) => checked(email, addressIn(cell))),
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
  } satisfies Record<CustomerColumn, CellReader<unknown>>;
}

type Readers = ReturnType<typeof builtInReaders>;
type Values = { [Column in CustomerColumn]?: Exclude<ReturnType<Readers[Column]>, BadValue | null> };

function detailsFrom(values: Values, answers: StoredAnswers): Details | null {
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

/** Where several columns are mapped to one field, the first with a value counts; notes are joined. */
export function rowReader(
  setting: Setting,
  { columns, format }: ImportLayout,
  conventions: Conventions,
): (row: Row) => Details | RowProblem[] {
  const readers = new Map<string, CellReader<unknown>>(Object.entries(builtInReaders(setting, conventions)));
  for (const field of setting.fields) readers.set(answerColumn(field), answerReader(field, conventions));

  return ({ number: row, cells }) => {
    const problemOfRow = (message: string) => [{ row, column: null, value: null, message }];
    if (format === "CSV" && cells.slice(columns.length).some(Boolean)) {
      return problemOfRow("Has more cells than there are headings. Put text that holds the delimiter in quotes.");
    }
    const values = new Map<string, unknown>();
    const problems: RowProblem[] = [];
    for (const [index, { heading, field }] of columns.entries()) {
      const [cell = "", earlier] = [cells[index], values.get(field)];
      if (cell === "" || (earlier !== undefined && field !== "notes")) continue;
      const value = readers.get(field)?.(earlier === undefined ? cell : `${String(earlier)}\n${cell}`);
      if (!(value instanceof BadValue)) values.set(field, value);
      else problems.push({ row, column: heading, value: excerpt(cell), message: value.message });
    }
    if (problems.length > 0) return problems;

    const answers: StoredAnswers = {};
    for (const [position, field] of setting.fields.entries()) {
      const value = values.get(answerColumn(field)) as AnswerValue | undefined;
      if (value !== undefined) answers[field.key] = storedAnswer(field, position, value);
    }
    return detailsFrom(Object.fromEntries(values), answers) ?? problemOfRow("Has no name.");
  };
}
