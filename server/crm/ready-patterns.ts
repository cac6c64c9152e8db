import { type CrmSystem, type Source, SYSTEM_NAMES } from "@/lib/crm/names";
import type { EntityField, PatternFile } from "@/lib/schemas/crm";

const NAMES = {
  SALESFORCE: {
    ...{ contact: "Contact", firstName: "FirstName", lastName: "LastName", email: "Email", phone: "Phone" },
    ...{
      meeting: "Event",
      subject: "Subject",
      start: "StartDateTime",
      end: "EndDateTime",
      place: "Location",
      notes: "Description",
    },
    person: { mappedName: "WhoId" },
  },
  DYNAMICS: {
    ...{
      contact: "contacts",
      firstName: "firstname",
      lastName: "lastname",
      email: "emailaddress1",
      phone: "mobilephone",
    },
    ...{
      meeting: "appointments",
      subject: "subject",
      start: "scheduledstart",
      end: "scheduledend",
      place: "location",
      notes: "description",
    },
    person: {
      mappedName: "regardingobjectid_contact_appointment",
      lookupType: "contacts",
      readName: "_regardingobjectid_value",
    },
  },
};

const MAPPED = {
  contact: {
    firstName: "customer.firstName",
    lastName: "customer.surname",
    email: "customer.email",
    phone: "customer.phone",
  },
  meeting: {
    subject: "booking.title",
    start: "booking.startsAt",
    end: "booking.endsAt",
    place: "booking.place",
    notes: "booking.notes",
  },
} satisfies Record<string, Record<string, Source>>;

const REQUIRED = ["lastName", "subject", "start", "end"];

/** Finds the contact by email or creates it, and then creates the meeting with it. */
export function readyPattern(system: CrmSystem): PatternFile {
  const { person, ...theirs } = NAMES[system];
  const [prefix, crm] = [`tidsrum.${system.toLowerCase()}`, SYSTEM_NAMES[system]];
  const definitionOf = (part: keyof typeof MAPPED, more: EntityField[]) => ({
    ...{ semanticId: `${prefix}.${part}`, name: `${crm} ${part}`, system, type: theirs[part] },
    fields: (Object.keys(MAPPED[part]) as (keyof typeof theirs)[])
      .map((name): EntityField => ({
        name,
        mappedName: theirs[name],
        type: name === "start" || name === "end" ? "DATETIME" : "STRING",
        required: REQUIRED.includes(name),
      }))
      .concat(more),
  });
  return {
    format: "tidsrum-pattern/1",
    definitions: [
      definitionOf("contact", []),
      definitionOf("meeting", [{ name: "contactId", type: "STRING", ...person }]),
    ],
    pattern: {
      ...{ semanticId: `${prefix}.book-meeting`, name: `Meeting in ${crm}` },
      parts: [
        { referenceId: "contact", definition: `${prefix}.contact`, findBy: ["email"] },
        { referenceId: "meeting", definition: `${prefix}.meeting` },
      ],
      links: [{ part: "meeting", field: "contactId", referencesPart: "contact", referencesField: "id" }],
    },
    mappings: [
      {
        ...{ semanticId: `${prefix}.bookings`, name: `Bookings into ${crm}` },
        entries: Object.entries(MAPPED).flatMap(([part, sources]) =>
          Object.entries(sources).map(([field, source]) => ({ part, field, source })),
        ),
      },
    ],
  };
}
