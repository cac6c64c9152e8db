import { expect, test } from "vitest";
import { joinFields, keyFor, withNewKey } from "./custom-fields";
import type { CustomField } from "./schemas/custom-fields";
import { problemsWithout, type Setup, type SetupProblem, setupProblems, type SetupService } from "./setup-problems";

const anna: Setup["resources"][number] = {
  id: "anna",
  name: "Anna",
  kind: "STAFF",
  locationIds: ["main"],
  canBeBooked: true,
  onlyExplicit: false,
  size: null,
  features: [],
};
const room = { ...anna, id: "room", name: "Studio", kind: "ROOM" as const, size: 2 };
const cut: SetupService = {
  id: "cut",
  name: "Haircut",
  locationIds: ["main"],
  resourceIds: ["anna"],
  roomIds: [],
  roomFeatures: [],
  capacity: 1,
  bookableOnline: true,
  meetingTypes: ["PHYSICAL"],
  fields: [],
  currencies: ["DKK"],
};
const wash = { ...cut, id: "wash", name: "Wash" };
const offers = [{ serviceId: "cut", locationId: "main" }];
const portal = { id: "portal", name: "Book", fields: [], serviceIds: [], offers };
const salon: Setup = {
  currency: "DKK",
  locations: [{ id: "main", name: "Main Street", roomPolicy: "NONE" }],
  resources: [anna],
  services: [cut],
  portals: [portal],
  servedByGroups: [],
};

const said = (problems: SetupProblem[]) => problems.map(({ message }) => message);
const EMPTY = "The portal “Book” has nothing that customers can book.";
const NO_ROOM = "Haircut cannot be booked in person at Main Street: no room there suits it.";
const withRoom = (service?: Partial<SetupService>) => ({
  resources: [anna, room],
  services: [{ ...cut, roomIds: ["room"], ...service }],
});

test.each<[string, Partial<Setup>, string[]]>([
  ["cut", {}, [EMPTY, "Anna is in no service, and so cannot be booked."]],
  ["anna", {}, [EMPTY, "Haircut cannot be booked at Main Street: nobody there provides it."]],
  [
    "main",
    {},
    [
      EMPTY,
      "Haircut cannot be booked: it is at no location that is in use.",
      "Anna cannot be booked: none of their locations is in use.",
    ],
  ],
  ["room", withRoom(), [EMPTY, NO_ROOM]],
  ["room", withRoom({ meetingTypes: ["PHYSICAL", "ONLINE"] }), [NO_ROOM]],
  ["wash", { services: [cut, wash] }, []],
])("archiving %s names what it would cost", (id, changes, messages) => {
  const setup = { ...salon, ...changes };
  expect(setupProblems(setup)).toEqual([]);
  expect(said(problemsWithout(setup, id))).toEqual(messages);
});

test.each<[string, Partial<Setup>, string[]]>([
  ["staff in no service", { resources: [anna, { ...anna, id: "bo", name: "Bo" }] }, ["Bo is in no service"]],
  ["a room too small for the class", withRoom({ capacity: 2 }), [EMPTY, NO_ROOM]],
  ["a room without what is needed", withRoom({ roomFeatures: ["sink"] }), [EMPTY, NO_ROOM]],
  [
    "a location without the rooms it requires",
    { locations: [{ ...salon.locations[0]!, roomPolicy: "REQUIRED" }] },
    [EMPTY, NO_ROOM],
  ],
  ["a provider who cannot be booked", { resources: [{ ...anna, canBeBooked: false }] }, [EMPTY, "nobody there"]],
  [
    "a service on no portal",
    { services: [cut, wash], portals: [{ ...portal, serviceIds: ["cut"] }] },
    ["no portal lists"],
  ],
  ["two currencies", { services: [cut, { ...wash, currencies: ["EUR"] }] }, ["Wash is priced in EUR"]],
  ["a portal for members", { portals: [{ ...portal, offers: null }] }, []],
])("%s", (_, changes, parts) => {
  expect(said(setupProblems({ ...salon, ...changes }))).toEqual(parts.map((part) => expect.stringContaining(part)));
});

test("a service group makes up for a location's own staff", () => {
  const locations = [...salon.locations, { id: "far", name: "Far Away", roomPolicy: "NONE" as const }];
  const setup = { ...salon, locations, services: [{ ...cut, locationIds: ["main", "far"] }] };
  expect(setupProblems(setup)).toMatchObject([{ aboutIds: ["cut", "far", "anna"] }]);
  expect(setupProblems({ ...setup, servedByGroups: [{ serviceId: "cut", locationId: "far" }] })).toEqual([]);
});

const [VENUE, ALLERGIES] = ["the venue", "allergies"].map((one) => `Is there anything we should know about ${one}?`);
const question = (label = "", key = keyFor(label, [])): CustomField => ({ key, label, type: "TEXT" });

test.each([
  [VENUE, ALLERGIES],
  ["Аллергия", "Возраст"],
])("“%s” and “%s” stay two questions", (first, second) => {
  expect(joinFields([[question(first)], [question(second)], [question(first)]])).toHaveLength(2);
});

test("questions that were saved under one key are found, and a new key keeps what depends on it", () => {
  const key = "is_there_anything_we_should_kn";
  const fields = [question(ALLERGIES, key), { ...question("Which?"), showWhen: { key, equals: "yes" } }];
  const portals = [{ ...portal, fields: [question(VENUE, key)] }];
  expect(setupProblems({ ...salon, portals, services: [{ ...cut, fields }] })).toMatchObject([
    { aboutIds: ["cut", "portal"], remedy: { kind: "new-field-key", serviceId: "cut", key } },
  ]);
  const mended = withNewKey(fields, key, [key]);
  expect(mended[1]?.showWhen?.key).toBe(mended[0]?.key);
  expect(setupProblems({ ...salon, portals, services: [{ ...cut, fields: mended }] })).toEqual([]);
});
