import { MUST_BE_TICKED } from "@/lib/custom-fields";
import { ERROR_CODES, type ErrorCode, SAVED_EARLIER, UNREACHABLE, VIEW_ONLY } from "@/lib/error-codes";
import { REASON_MESSAGES } from "@/lib/reasons";
import { SIGN_IN_PROBLEMS, WRONG_CODE } from "@/lib/sign-in";
import { formatDate } from "@/lib/time/format";
import { UPLOAD_PROBLEMS } from "@/lib/uploads";
import type { Language } from "./languages";

type Row = [english: string, danish: string, german: string];

const of = (code: ErrorCode) => ERROR_CODES[code].message;

/** Every refusal that a customer can meet. `#` stands for a figure or a date. */
export const REFUSALS: Row[] = [
  ["Required.", "Skal udfyldes.", "Pflichtfeld."],
  [MUST_BE_TICKED, "Sæt hak her for at fortsætte.", "Setzen Sie hier ein Häkchen, um fortzufahren."],
  [
    "No room here is large enough, or has what is needed.",
    "Intet lokale her er stort nok eller har det nødvendige.",
    "Kein Raum hier ist groß genug oder passend ausgestattet.",
  ],
  [
    SAVED_EARLIER,
    "Dit tidligere forsøg blev gemt alligevel, så dette blev ikke. Genindlæs for at se det, eller tryk igen for også at gemme dette.",
    "Ihr früherer Versuch wurde doch gespeichert, dieser daher nicht. Laden Sie die Seite neu, um ihn zu sehen, oder klicken Sie erneut, um auch dies zu speichern.",
  ],
  [
    of("BOOKING_CHANGED"),
    "Bookingen er ændret, siden den blev vist. Se den igennem, og prøv igen.",
    "Die Buchung hat sich geändert. Prüfen Sie sie und versuchen Sie es erneut.",
  ],
  [
    VIEW_ONLY,
    "Dette link er kun til visning. Brug linket i din bekræftelse for at foretage ændringer.",
    "Dieser Link dient nur zur Ansicht. Für Änderungen verwenden Sie bitte den Link in Ihrer Bestätigung.",
  ],
  [of("VOUCHER_UNKNOWN"), "Den rabatkode findes ikke.", "Diesen Gutscheincode gibt es nicht."],
  [of("VOUCHER_NOT_STARTED"), "Rabatkoden kan ikke bruges endnu.", "Dieser Gutschein gilt noch nicht."],
  [of("VOUCHER_EXPIRED"), "Rabatkoden er udløbet.", "Dieser Gutschein ist abgelaufen."],
  [of("VOUCHER_USED_UP"), "Rabatkoden er brugt op.", "Dieser Gutschein ist aufgebraucht."],
  [
    of("VOUCHER_ALREADY_USED"),
    "Du har brugt rabatkoden så ofte, som man må.",
    "Sie haben diesen Gutschein schon so oft wie möglich eingelöst.",
  ],
  [
    of("VOUCHER_NOT_APPLICABLE"),
    "Rabatkoden gælder ikke for noget i denne ordre.",
    "Dieser Gutschein gilt für nichts in dieser Bestellung.",
  ],
  [
    of("PRICE_CHANGED"),
    "Beløbet er ændret, siden det blev vist. Se det igennem, og prøv igen.",
    "Der Betrag hat sich geändert. Prüfen Sie ihn und versuchen Sie es erneut.",
  ],
  [
    of("MIXED_CURRENCIES"),
    "En ordre kan ikke have priser i to valutaer.",
    "Eine Bestellung kann nicht zwei Währungen haben.",
  ],
  [of("AMOUNT_TOO_LARGE"), "Beløbet er for stort til én ordre.", "Der Betrag ist zu hoch für eine Bestellung."],
  [
    of("PASS_NOT_APPLICABLE"),
    "Klippekortet gælder andre ydelser eller udløber før bookingen.",
    "Die Mehrfachkarte gilt für andere Leistungen oder endet vor dem Termin.",
  ],
  [of("CART_EMPTY"), "Kurven er tom.", "Der Warenkorb ist leer."],
  [
    of("CART_FULL"),
    "Der er ikke plads til så mange bookinger i kurven.",
    "So viele Buchungen passen nicht in den Warenkorb.",
  ],
  [of("CART_ITEM_NOT_FOUND"), "Det ligger ikke længere i kurven.", "Das liegt nicht mehr im Warenkorb."],
  [
    of("PAYMENT_UNAVAILABLE"),
    "Betalingen kunne ikke sættes i gang, og der er ikke trukket noget. Prøv igen om lidt.",
    "Die Zahlung konnte nicht gestartet werden, und es wurde nichts abgebucht. Versuchen Sie es gleich noch einmal.",
  ],
  ["Must be a number.", "Skal være et tal.", "Muss eine Zahl sein."],
  ["Must be at least #.", "Skal være mindst #.", "Muss mindestens # sein."],
  ["Must be at most #.", "Må højst være #.", "Darf höchstens # sein."],
  ["Must be at least # characters.", "Skal være mindst # tegn.", "Mindestens # Zeichen."],
  ["Must be at most # characters.", "Må højst være # tegn.", "Höchstens # Zeichen."],
  ["Must be # digits.", "Skal være # cifre.", "Muss aus # Ziffern bestehen."],
  ["Must be # or later.", "Skal være # eller senere.", "Frühestens #."],
  ["Must be # or earlier.", "Skal være # eller tidligere.", "Spätestens #."],
  ["Choose at least #.", "Vælg mindst #.", "Wählen Sie mindestens #."],
  ["Choose at most #.", "Vælg højst #.", "Wählen Sie höchstens #."],
  ["Must be one of the options.", "Vælg en af mulighederne.", "Wählen Sie eine der Optionen."],
  ["Must be a single line.", "Skal stå på én linje.", "Muss in einer Zeile stehen."],
  ["Must not contain control characters.", "Må ikke indeholde kontroltegn.", "Darf keine Steuerzeichen enthalten."],
  ["Must be a date that exists, as YYYY-MM-DD.", "Skal være en gyldig dato.", "Muss ein gültiges Datum sein."],
  ["Is not written in the expected way.", "Er ikke skrevet på den forventede måde.", "Hat nicht die erwartete Form."],
  [
    "Must be an email address, such as name@example.com.",
    "Skal være en e-mailadresse, fx navn@example.com.",
    "Muss eine E-Mail-Adresse sein, z. B. name@example.com.",
  ],
  [
    "Must be a phone number with its country code, such as +# # # # #.",
    "Skal være et telefonnummer med landekode, fx +# # # # #.",
    "Muss eine Telefonnummer mit Ländervorwahl sein, z. B. +# # # # #.",
  ],
  [
    "Unknown field.",
    "Formularen er ændret. Indlæs siden igen.",
    "Das Formular wurde geändert. Laden Sie die Seite neu.",
  ],
  ["There are never that many seats then.", "Så mange pladser er der ikke.", "So viele Plätze gibt es nicht."],
  ["The file can be at most # MB.", "Filen må højst fylde # MB.", "Die Datei darf höchstens # MB groß sein."],
  [UPLOAD_PROBLEMS.empty, "Filen er tom.", "Die Datei ist leer."],
  [
    UPLOAD_PROBLEMS.gone,
    "Filen er her ikke længere. Vælg den igen.",
    "Die Datei ist nicht mehr da. Wählen Sie sie erneut.",
  ],
  [
    UPLOAD_PROBLEMS.notAnswer,
    "Skal være et billede, en PDF, en tekstfil eller et Office-dokument.",
    "Muss ein Bild, ein PDF, eine Textdatei oder ein Office-Dokument sein.",
  ],
  [
    UPLOAD_PROBLEMS.notImage,
    "Skal være et billede: JPEG, PNG, WebP, GIF, HEIC eller AVIF.",
    "Muss ein Bild sein: JPEG, PNG, WebP, GIF, HEIC oder AVIF.",
  ],

  [REASON_MESSAGES.PAST, "Tidspunktet er passeret.", "Dieser Zeitpunkt ist vorbei."],
  [REASON_MESSAGES.TOO_SOON, "Tiden kan ikke bookes med så kort varsel.", "Dieser Termin ist zu kurzfristig."],
  [REASON_MESSAGES.TOO_FAR_AHEAD, "Tiden kan ikke bookes endnu.", "Dieser Termin ist noch nicht buchbar."],
  [REASON_MESSAGES.CLOSED, "Tiden ligger uden for åbningstiden.", "Dieser Termin liegt außerhalb der Öffnungszeiten."],
  [REASON_MESSAGES.OFF_GRID, "Der begynder ingen tid på det tidspunkt.", "Zu dieser Uhrzeit beginnt kein Termin."],
  [REASON_MESSAGES.BLOCKED, "Tiden er ikke ledig.", "Dieser Termin ist nicht verfügbar."],
  [
    REASON_MESSAGES.CUSTOMER_LIMIT,
    "Grænsen for bookinger pr. kunde er nået.",
    "Die Höchstzahl an Buchungen pro Person ist erreicht.",
  ],
  [REASON_MESSAGES.BOOKED_OUT, "Tiden er allerede taget.", "Dieser Termin ist bereits vergeben."],
  [
    REASON_MESSAGES.DAILY_LIMIT,
    "Der kan ikke bookes flere tider den dag.",
    "An diesem Tag sind keine Buchungen mehr möglich.",
  ],

  [
    UNREACHABLE,
    "Serveren svarer ikke. Tjek forbindelsen, og prøv igen.",
    "Der Server ist nicht erreichbar. Prüfen Sie die Verbindung.",
  ],
  [
    WRONG_CODE,
    "Koden er forkert, udløbet eller brugt. Du kan bede om en ny.",
    "Der Code ist falsch, abgelaufen oder verbraucht. Sie können einen neuen anfordern.",
  ],
  [
    "You are signed out. Sign in and try again.",
    "Du er logget ud. Log ind, og prøv igen.",
    "Sie sind abgemeldet. Melden Sie sich erneut an.",
  ],
  [
    "Too many attempts. Try again in # minutes.",
    "For mange forsøg. Prøv igen om # minutter.",
    "Zu viele Versuche. Versuchen Sie es in # Minuten erneut.",
  ],
  [
    of("RATE_LIMIT_EXCEEDED"),
    "For mange forsøg. Vent et minut, og prøv igen.",
    "Zu viele Versuche. Bitte warten Sie eine Minute.",
  ],
  [of("SIGN_IN_REQUIRED"), "Log ind for at booke her.", "Melden Sie sich an, um hier zu buchen."],
  [
    of("POLICY_WINDOW_CLOSED"),
    "Det er for sent at ændre bookingen online.",
    "Online lässt sich diese Buchung nicht mehr ändern.",
  ],
  [of("INVALID_TRANSITION"), "Bookingen kan ikke ændres længere.", "Diese Buchung lässt sich nicht mehr ändern."],
  [
    of("TERMS_CHANGED"),
    "Vilkårene er netop ændret. Læs og acceptér dem igen.",
    "Die Bedingungen wurden soeben geändert. Bitte lesen und akzeptieren Sie sie erneut.",
  ],
  [
    of("TOO_MANY_HOLDS"),
    "Der holdes allerede for mange tider herfra. Du kan stadig booke denne.",
    "Von hier sind schon zu viele Termine vorgemerkt. Sie können diesen trotzdem buchen.",
  ],
  [
    of("TIME_IS_FREE"),
    "Der er en ledig tid, som kan bookes med det samme.",
    "Es gibt einen freien Termin, der sofort gebucht werden kann.",
  ],
  [
    of("ALREADY_BOOKED"),
    "Du har allerede en booking af denne ydelse på det tidspunkt.",
    "Sie haben diese Leistung zu dieser Zeit bereits gebucht.",
  ],
  [
    of("WAITLIST_NOT_ENABLED"),
    "Der er ingen venteliste til denne ydelse.",
    "Für diese Leistung gibt es keine Warteliste.",
  ],
  [of("WAITLIST_LIMIT_REACHED"), "Du kan ikke vente på flere tider.", "Sie können nicht auf noch mehr Termine warten."],
  [
    of("LINK_NOT_FOUND"),
    "Linket er brugt, udløbet eller ufuldstændigt.",
    "Der Link ist verbraucht, abgelaufen oder unvollständig.",
  ],
  [of("SERVICE_NOT_FOUND"), "Ydelsen findes ikke længere.", "Diese Leistung gibt es nicht mehr."],
  [of("SERVICE_NOT_BOOKABLE_ONLINE"), "Ydelsen kan ikke bookes online.", "Diese Leistung ist nicht online buchbar."],
  [
    of("CUSTOMER_TYPE_NOT_ALLOWED"),
    "Du kan ikke booke som den kundetype her.",
    "Mit diesem Kundentyp können Sie hier nicht buchen.",
  ],
  [
    of("NOT_FOR_CUSTOMER_TYPE"),
    "Ydelsen er til en anden kundetype.",
    "Diese Leistung ist für einen anderen Kundentyp.",
  ],
  [of("MEMBERS_ONLY"), "Ydelsen er kun for medlemmer.", "Diese Leistung ist nur für Mitglieder."],
  [of("LOCATION_NOT_FOUND"), "Stedet findes ikke længere.", "Diesen Standort gibt es nicht mehr."],
  [of("PORTAL_NOT_FOUND"), "Siden findes ikke længere.", "Diese Seite gibt es nicht mehr."],
  [of("ORGANIZATION_SUSPENDED"), "Onlinebooking er sat på pause.", "Die Online-Buchung ist derzeit ausgesetzt."],
  [
    of("BOOKING_QUOTA_REACHED"),
    "Der kan ikke bookes mere her før næste måned.",
    "Hier sind erst nächsten Monat wieder Buchungen möglich.",
  ],
  [of("MAIL_NOT_SET_UP"), "Der kan ikke sendes e-mail herfra.", "Von hier können keine E-Mails gesendet werden."],
  [
    of("LAST_WAY_IN"),
    "Det er din eneste måde at logge ind på. Tilknyt en anden først.",
    "Das ist Ihre einzige Anmeldung. Verknüpfen Sie zuerst eine andere.",
  ],
  [of("INTERNAL_ERROR"), "Noget gik galt hos os.", "Bei uns ist etwas schiefgegangen."],
  [
    of("SERVICE_UNAVAILABLE"),
    "Tjenesten er optaget. Prøv igen om lidt.",
    "Der Dienst ist ausgelastet. Versuchen Sie es gleich noch einmal.",
  ],

  [SIGN_IN_PROBLEMS.CANCELLED, "Login blev afbrudt.", "Die Anmeldung wurde abgebrochen."],
  [
    SIGN_IN_PROBLEMS.EXPIRED,
    "Dette login er udløbet, brugt eller begyndt i en anden browser.",
    "Diese Anmeldung ist abgelaufen, verbraucht oder wurde in einem anderen Browser begonnen.",
  ],
  [
    SIGN_IN_PROBLEMS.UNREACHABLE,
    "Logintjenesten svarer ikke. Prøv igen om lidt.",
    "Der Anmeldedienst ist nicht erreichbar. Versuchen Sie es gleich noch einmal.",
  ],
  [
    SIGN_IN_PROBLEMS.NOT_VERIFIED,
    "Svaret fra logintjenesten kunne ikke bekræftes.",
    "Die Antwort des Anmeldedienstes konnte nicht geprüft werden.",
  ],
  [
    SIGN_IN_PROBLEMS.LEVEL_TOO_LOW,
    "MitID bekræftede dig ikke på niveau Betydelig, som kræves her.",
    "MitID hat Sie nicht auf dem hier nötigen Niveau „substanziell“ bestätigt.",
  ],
  [
    SIGN_IN_PROBLEMS.NOT_ADMITTED,
    "Din konto har ikke adgang her. Spørg din administrator.",
    "Ihr Konto hat hier keinen Zugang. Fragen Sie Ihre Administration.",
  ],
  [
    SIGN_IN_PROBLEMS.ALREADY_LINKED,
    "Kontoen er allerede knyttet til et andet login.",
    "Dieses Konto ist schon mit einer anderen Anmeldung verknüpft.",
  ],
  [
    SIGN_IN_PROBLEMS.NOT_ALLOWED,
    "Det kan ikke lade sig gøre med den måde, du er logget ind på.",
    "Das ist mit Ihrer jetzigen Anmeldung nicht möglich.",
  ],
  [
    SIGN_IN_PROBLEMS.NOT_SET_UP,
    "Den måde at logge ind på er ikke sat op her.",
    "Diese Art der Anmeldung ist hier nicht eingerichtet.",
  ],
];

const BY_ENGLISH = new Map(REFUSALS.map(([english, da, de]) => [english, { da, de }]));

const FIGURE = /-?\d+(?:[.-]\d+)*/g;

/** Schemas and the server speak English, to programs too. A sentence that is not ours, such as a merchant's, stays. */
export function translateRefusal(message: string, language: Language): string {
  if (language === "en") return message;
  const figures = [...(message.match(FIGURE) ?? [])];
  const written = (figure = "") =>
    /^\d{4}-/.test(figure) ? formatDate(figure, { language, weekday: false }) : figure.replace(".", ",");
  const isAboutStatus = message.startsWith("The booking's status");
  const template = BY_ENGLISH.get(isAboutStatus ? of("INVALID_TRANSITION") : message.replace(FIGURE, "#"));
  return template?.[language].replace(/#/g, () => written(figures.shift())) ?? message;
}
