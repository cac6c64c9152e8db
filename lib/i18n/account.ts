import type { Language } from "./languages";

// Apart from the other words, which every portal's first page carries.
const en = {
  ownWay: "Do you sign in with MitID or a work account?",
  ownWayLead: "That depends on the business. Name it here, or press “Your bookings” on its booking page.",
  business: "Name of the business, or address of its booking page",
  show: "Show its ways to sign in",
  noneFound: "No business by that name has a sign-in of its own here. Try the address of its booking page.",
};

const da: typeof en = {
  ownWay: "Logger du ind med MitID eller en arbejdskonto?",
  ownWayLead: "Det afhænger af virksomheden. Skriv den her, eller tryk på “Dine bookinger” på dens bookingside.",
  business: "Virksomhedens navn eller adressen på dens bookingside",
  show: "Vis dens måder at logge ind på",
  noneFound: "Ingen virksomhed med det navn har sit eget login her. Prøv adressen på dens bookingside.",
};

const de: typeof en = {
  ownWay: "Melden Sie sich mit MitID oder einem Arbeitskonto an?",
  ownWayLead:
    "Das hängt vom Unternehmen ab. Nennen Sie es hier oder wählen Sie „Ihre Buchungen“ auf seiner Buchungsseite.",
  business: "Name des Unternehmens oder Adresse seiner Buchungsseite",
  show: "Anmeldemöglichkeiten anzeigen",
  noneFound:
    "Kein Unternehmen dieses Namens hat hier eine eigene Anmeldung. Versuchen Sie die Adresse seiner Buchungsseite.",
};

export const ACCOUNT_WORDS: Record<Language, typeof en> = { en, da, de };
