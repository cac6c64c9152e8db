import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import type { GroupMembership } from "@/lib/schemas/groups";
import { atOnce, tally } from "@/test/support/api";
import { openBank } from "@/test/support/bank";
import { setTime } from "@/test/support/shop";

test("a group's competences reach the members of its subgroups, and leave with the group", async () => {
  const { shop, api, idOf, free, housing } = await openBank();
  const bo = await shop.addResource("Bo");
  const senior = await idOf("/competence-groups", "Senior", { parentIds: [housing] });
  await idOf("/competence-groups", "Partners", { parentIds: [senior], resourceIds: [bo] });
  expect(await free()).toBe("Anna Bo");
  await api.delete(`/competence-groups/${senior}`);
  expect(await free()).toBe("Anna");
});

test("a subgroup's competences do not reach the group above it", async () => {
  const { shop, idOf, free } = await openBank();
  const everyone = await idOf("/competence-groups", "Everyone", { resourceIds: [await shop.addResource("Bo")] });
  await idOf("/competence-groups", "Few", { parentIds: [everyone], serviceIds: [shop.serviceId] });
  expect(await free()).toBe("Anna");
});

test("a group qualifies for its customer types only, and saving the service keeps that", async () => {
  const { shop, idOf, free } = await openBank();
  const [business, student] = [await idOf("/customer-types", "Business"), await idOf("/customer-types", "Student")];
  const resourceIds = [await shop.addResource("Bo")];
  await idOf("/competence-groups", "Firms", { resourceIds, serviceIds: [shop.serviceId], customerTypeIds: [business] });
  await shop.changeService({ resourceIds: [shop.staffId] });
  expect([await free({ customerTypeId: business }), await free({ customerTypeId: student })]).toEqual([
    "Anna Bo",
    "Anna",
  ]);
});

test("a circle is refused by name, and nothing of the change is kept", async () => {
  const { api, idOf, housing } = await openBank();
  const senior = await idOf("/competence-groups", "Senior", { parentIds: [housing] });
  const partners = await idOf("/competence-groups", "Partners", { parentIds: [senior] });
  const refusal = async (parent: string) =>
    (await api.patch(`/competence-groups/${housing}`, { description: "New", parentIds: [parent] })).error.details;
  expect(await refusal(partners)).toEqual([
    { field: "parentIds", message: "Would make a circle: Housing → Partners → Senior → Housing." },
  ]);
  expect(await refusal(housing)).toEqual([{ field: "parentIds", message: "Would make a circle: Housing → Housing." }]);
  expect(await api.read(`/competence-groups/${housing}`)).toMatchObject({ description: null, parentIds: [] });
});

test("two changes that would make a circle together cannot both win", async () => {
  const { api, idOf, housing } = await openBank();
  const ids = [housing, await idOf("/competence-groups", "Savings")];
  const replies = await atOnce(2, (index) =>
    api.patch(`/competence-groups/${ids[index]}`, { parentIds: [ids[1 - index]] }),
  );
  expect(tally(replies)).toEqual({ "200": 1, "400 parentIds": 1 });
});

test("groups nest five deep, whichever end grows", async () => {
  const { api, idOf, housing } = await openBank();
  let last = housing;
  for (const name of ["2", "3", "4", "5"]) last = await idOf("/competence-groups", name, { parentIds: [last] });
  const below = await api.post("/competence-groups", { name: "6", parentIds: [last] });
  expect(below.error.details[0]?.message).toBe("Groups can be at most 5 deep: 6 → 5 → 4 → 3 → 2 → Housing.");
  const above = await api.patch(`/competence-groups/${housing}`, {
    parentIds: [await idOf("/competence-groups", "0")],
  });
  expect(above.outcome).toBe("400 parentIds");
});

test("a service group says where each member comes from, and follows skills as they change", async () => {
  const { shop, api, idOf, central, housing } = await openBank();
  const bo = await shop.addResource("Bo", { skills: ["german", "Leasing"] });
  await shop.addResource("Dan", { skills: ["German"] });
  await idOf("/competence-groups", "Senior", { parentIds: [housing], resourceIds: [shop.staffId] });
  await api.change(`/service-groups/${central}`, { competenceGroupIds: [housing], skills: ["German", "Leasing"] });
  const members = async () =>
    (await api.read<GroupMembership[]>(`/service-groups/${central}/members`)).map(
      ({ name, sources }) => `${name}: ${sources.join()}`,
    );
  expect(await members()).toEqual(["Anna: COMPETENCE_GROUP", "Bo: SKILLS", "Cleo: DIRECT,COMPETENCE_GROUP"]);
  await api.change(`/resources/${bo}`, { skills: ["German"] });
  expect(await members()).toEqual(["Anna: COMPETENCE_GROUP", "Cleo: DIRECT,COMPETENCE_GROUP"]);
});

test("a person joins and leaves several groups at once, all or none, and keeps the date of joining", async () => {
  const { api, anna, housing, central } = await openBank();
  const both = { competenceGroupIds: [housing], serviceGroupIds: [central] };
  const none = { competenceGroups: [], serviceGroups: [] };
  const astray = await api.post(`/resources/${anna}/join-groups`, { ...both, serviceGroupIds: [randomUUID()] });
  expect([astray.outcome, await api.read(`/resources/${anna}/groups`)]).toEqual(["404 SERVICE_GROUP_NOT_FOUND", none]);

  await api.create(`/resources/${anna}/join-groups`, both);
  setTime("2027-06-02T06:00Z");
  await api.change(`/service-groups/${central}`, { name: "Centre" });
  const joinedAt = "2027-06-01T06:00:00.000Z";
  expect(await api.create(`/resources/${anna}/join-groups`, both)).toMatchObject({
    competenceGroups: [{ name: "Housing", joinedAt }],
    serviceGroups: [{ name: "Centre", joinedAt }],
  });
  expect(await api.create(`/resources/${anna}/leave-groups`, both)).toEqual(none);
});
