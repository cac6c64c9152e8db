import { takesFile } from "@/lib/custom-fields";
import type { CustomField } from "@/lib/schemas/custom-fields";
import { answerColumn, CUSTOMER_COLUMNS, IGNORED, type CustomerColumn } from "@/lib/transfers";
import { fold, vocabulary } from "../values/words";

/** In an export, but not for importing. */
export const OWN_COLUMNS = { createdAt: "Added", id: "Customer ID" } as const;

const exported = vocabulary({ ...CUSTOMER_COLUMNS, [IGNORED]: Object.values(OWN_COLUMNS).join() });

/** English, Danish and German, in that order. */
const usual = vocabulary<CustomerColumn>({
  name: `name, full name, customer, client, contact, contact person, display name, navn, fulde navn, fuldt navn, kunde,
    kontaktperson, for- og efternavn, vollständiger name, voller name, vor- und nachname, ansprechpartner,
    name vorname, nachname vorname`,
  firstName: "first name, first, given name, forename, fname, fornavn, fornavne, vorname, vornamen, rufname",
  middleName: "middle name, middle names, additional name, mellemnavn, mellemnavne, weitere vornamen, zweiter vorname",
  lastName: "last name, last, surname, family name, lname, efternavn, nachname, familienname, zuname",
  email: `email, email address, mail, mail address, primary email, e-mail value, e-mailadresse, mailadresse, e-post,
    e-postadresse`,
  phone: `phone, phone number, phone no, telephone, telephone number, tel, mobile, mobile phone, mobile number, cell,
    cell phone, home phone, work phone, phone value, business phone, other phone, primary phone, company main phone, landline,
    mobile no, mobile phone number, sms number, sms phone number, text reminder number, telefon, telefonnummer, telefonnr, tlf, tlf nr, mobil,
    mobilnummer, mobilnr, mobiltelefon, fastnet, privattelefon, arbejdstelefon, tel nr, handy, handynummer, rufnummer,
    festnetz, telefon privat, telefon geschäftlich, telefon firma, haupttelefon, weiteres telefon`,
  company: `company, company name, organization, organisation, organization name, business, employer, firma, firmanavn,
    virksomhed, virksomhedsnavn, firmenname, unternehmen`,
  birthDate: `birth date, date of birth, dob, birthday, born, fødselsdato, fødselsdag, født, geburtsdatum, geburtstag,
    geboren, geb, geb datum`,
  gender: "gender, sex, køn, geschlecht",
  language: "language, preferred language, lang, locale, sprog, sprache",
  marketingConsent: `consent, marketing, newsletter, accepts marketing, accepts email marketing, accepted marketing emails,
    email subscription status, email marketing status, opt-in, marketing opt-in, subscribed, samtykke,
    markedsføring, nyhedsbrev, samtykke til markedsføring, einwilligung, zustimmung, werbeeinwilligung, werbung`,
  marketingConsentAt: "marketing consent at, consent date, optin time, samtykkedato, einwilligungsdatum",
  unsubscribed: "unsubscribed, opted out, unsub time, clean time, afmeldt, abgemeldet",
  channelPreference: "channel preference, preferred channel",
  customerType: "kundetype, kundentyp",
  notes: `note, notes, memo, comment, comments, remarks, noter, notat, kommentar, kommentarer, bemærkning, bemærkninger, notiz, notizen,
    bemerkung, bemerkungen, anmerkung, anmerkungen`,
});

export function usualCustomerColumn(heading: string): CustomerColumn | undefined {
  const bare = fold(heading.replace(/\([^()]*\)$/, ""));
  // "Client notes", "E-mail 2 Address" and "Phone 1 - Value".
  const plain = bare.replace(
    /^(?:customers?|clients?|contact|invitee|patient|klient|kunde(?:ns|n(?!ot|avn))?)|\d/g,
    "",
  );
  return usual(heading) ?? usual(bare) ?? usual(plain);
}

type Named = Pick<CustomField, "key" | "label" | "type">;

const labelWithKey = ({ label, key }: Named) => `${label} (${key})`;

/** The answer that a column with a heading holds. */
export function answerHeadingReader(fields: readonly Named[]): (heading: string) => string | undefined {
  const custom = new Map<string, string>();
  for (const nameOf of [labelWithKey, ({ label }: Named) => label, ({ key }: Named) => key, answerColumn]) {
    for (const field of fields) {
      const name = fold(nameOf(field));
      if (name && !custom.has(name)) custom.set(name, takesFile(field) ? IGNORED : answerColumn(field));
    }
  }
  return (heading) => custom.get(fold(heading));
}

/** What a column with a heading holds. An export's own headings come first, then custom fields, then other spellings. */
export function headingReader(fields: readonly Named[]): (heading: string) => string | undefined {
  const custom = answerHeadingReader(fields);
  return (heading) => exported(heading) ?? custom(heading) ?? usualCustomerColumn(heading);
}

/** The label, and the key too where an import would take the label alone for something else. */
export function answerHeading(field: Named, fields: readonly Named[]): string {
  const meaning = headingReader(fields)(field.label);
  const isClear = meaning === answerColumn(field) || (takesFile(field) && meaning === IGNORED);
  return isClear ? field.label : labelWithKey(field);
}
