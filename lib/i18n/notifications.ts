// Apart from the pages' words, since no browser needs these.

import type { Notification } from "@/lib/messages";
import type { Language } from "./languages";

export interface NotificationWords {
  /** The subject's first words, the heading for the customer, and the heading for everyone else. */
  events: Record<Notification, [subject: string, own: string, others: string]>;
  greeting: string;
  offerGreeting: string;
  followUpGreeting: string;
  heldUntil: string;
  paidOnSite: (price: string) => string;
  importDates: string;
  removeDates: string;
  moveOrCancel: string;
  seeBooking: string;
  answerOffer: string;
  joinOnline: string;
}

export const NOTIFICATION_WORDS: Record<Language, NotificationWords> = {
  en: {
    events: {
      CONFIRMED: ["Confirmed", "Your booking is confirmed", "A booking with you is confirmed"],
      REQUESTED: ["Received", "Your request is awaiting approval", "A request is awaiting approval"],
      APPROVED: ["Approved", "Your request is approved", "A request is approved"],
      DECLINED: ["Declined", "Your request could not be approved", "A request is declined"],
      MOVED: ["Moved", "Your booking has been moved", "A booking with you has been moved"],
      CHANGED: [
        "Changed",
        "The details of your booking have changed",
        "The details of a booking with you have changed",
      ],
      CANCELLED: ["Cancelled", "Your booking is cancelled", "A booking with you is cancelled"],
      REMINDER: ["Reminder", "Your booking is coming up", "A booking with you is coming up"],
      FOLLOW_UP: ["Thank you", "Thank you for your visit", "A booking with you is over"],
      OFFERED: ["A time is free", "A time that you waited for is free", "A time is offered from the waitlist"],
    },
    greeting: "Hello {{recipient.firstName}}, here are the details.",
    offerGreeting:
      "Hello {{recipient.firstName}}, we hold it for you until {{offer.until}}. After that it goes to the next in line.",
    followUpGreeting: "Hello {{recipient.firstName}}, we hope that it went well. You are welcome back any time.",
    heldUntil: "Held until {{offer.until}}.",
    paidOnSite: (price) => `${price}, to pay on site`,
    importDates: "Open the attached file to put these dates in your calendar.",
    removeDates: "If these dates are in your calendar, remember to remove them.",
    moveOrCancel: "Move or cancel",
    seeBooking: "See the booking",
    answerOffer: "Book it or decline",
    joinOnline: "Join the meeting",
  },
  da: {
    events: {
      CONFIRMED: ["Bekræftet", "Din booking er bekræftet", "En booking med dig er bekræftet"],
      REQUESTED: ["Modtaget", "Din anmodning afventer godkendelse", "En anmodning afventer godkendelse"],
      APPROVED: ["Godkendt", "Din anmodning er godkendt", "En anmodning er godkendt"],
      DECLINED: ["Afvist", "Din anmodning kunne ikke godkendes", "En anmodning er afvist"],
      MOVED: ["Flyttet", "Din booking er flyttet", "En booking med dig er flyttet"],
      CHANGED: ["Ændret", "Der er nye oplysninger om din booking", "Der er nye oplysninger om en booking med dig"],
      CANCELLED: ["Aflyst", "Din booking er aflyst", "En booking med dig er aflyst"],
      REMINDER: ["Påmindelse", "Din tid nærmer sig", "En booking med dig nærmer sig"],
      FOLLOW_UP: ["Tak", "Tak for besøget", "En booking med dig er afsluttet"],
      OFFERED: ["En tid er ledig", "En tid, du har ventet på, er ledig", "En tid er tilbudt fra ventelisten"],
    },
    greeting: "Hej {{recipient.firstName}}. Her er detaljerne.",
    offerGreeting:
      "Hej {{recipient.firstName}}. Vi holder den til dig indtil {{offer.until}}. Derefter går den til den næste i køen.",
    followUpGreeting: "Hej {{recipient.firstName}}. Vi håber, at det gik godt. Du er altid velkommen igen.",
    heldUntil: "Holdes indtil {{offer.until}}.",
    paidOnSite: (price) => `${price}, betales på stedet`,
    importDates: "Åbn den vedhæftede fil for at lægge datoerne i din kalender.",
    removeDates: "Står datoerne i din kalender, så husk at fjerne dem.",
    moveOrCancel: "Flyt eller aflys",
    seeBooking: "Se bookingen",
    answerOffer: "Book eller afslå",
    joinOnline: "Deltag i mødet",
  },
  de: {
    events: {
      CONFIRMED: ["Bestätigt", "Ihre Buchung ist bestätigt", "Eine Buchung mit Ihnen ist bestätigt"],
      REQUESTED: ["Eingegangen", "Ihre Anfrage wartet auf Freigabe", "Eine Anfrage wartet auf Freigabe"],
      APPROVED: ["Freigegeben", "Ihre Anfrage ist freigegeben", "Eine Anfrage ist freigegeben"],
      DECLINED: ["Abgelehnt", "Ihre Anfrage konnte nicht freigegeben werden", "Eine Anfrage wurde abgelehnt"],
      MOVED: ["Verschoben", "Ihre Buchung wurde verschoben", "Eine Buchung mit Ihnen wurde verschoben"],
      CHANGED: [
        "Geändert",
        "Die Angaben zu Ihrer Buchung haben sich geändert",
        "Die Angaben zu einer Buchung mit Ihnen haben sich geändert",
      ],
      CANCELLED: ["Storniert", "Ihre Buchung ist storniert", "Eine Buchung mit Ihnen ist storniert"],
      REMINDER: ["Erinnerung", "Ihr Termin steht bevor", "Eine Buchung mit Ihnen steht bevor"],
      FOLLOW_UP: ["Vielen Dank", "Vielen Dank für Ihren Besuch", "Eine Buchung mit Ihnen ist vorbei"],
      OFFERED: [
        "Ein Termin ist frei",
        "Ein Termin, auf den Sie gewartet haben, ist frei",
        "Ein Termin wurde von der Warteliste angeboten",
      ],
    },
    greeting: "Guten Tag {{recipient.firstName}}, hier sind die Einzelheiten.",
    offerGreeting:
      "Guten Tag {{recipient.firstName}}, wir reservieren ihn bis {{offer.until}} für Sie. Danach geht er an die nächste Person.",
    followUpGreeting:
      "Guten Tag {{recipient.firstName}}, wir hoffen, es ist gut gelaufen. Sie sind jederzeit wieder willkommen.",
    heldUntil: "Reserviert bis {{offer.until}}.",
    paidOnSite: (price) => `${price}, vor Ort zu zahlen`,
    importDates: "Öffnen Sie die angehängte Datei, um die Termine in Ihren Kalender zu übernehmen.",
    removeDates: "Falls die Termine in Ihrem Kalender stehen, denken Sie daran, sie zu entfernen.",
    moveOrCancel: "Verschieben oder stornieren",
    seeBooking: "Buchung ansehen",
    answerOffer: "Buchen oder ablehnen",
    joinOnline: "Am Termin teilnehmen",
  },
};
