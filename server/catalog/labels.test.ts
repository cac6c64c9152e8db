import { expect, test } from "vitest";
import type { Fields } from "@/test/support/api";
import { openBank } from "@/test/support/bank";

async function withLabels() {
  const bank = await openBank();
  const ids = [];
  for (const name of ["Priority", "Private banking", "Café team"]) ids.push(await bank.idOf("/labels", name));
  const names = async (path: string, query?: Fields) =>
    (await bank.api.read<{ name: string }[]>(path, query)).map(({ name }) => name);
  return { ...bank, names, priority: ids[0]!, banking: ids[1]! };
}

test("a label counts its uses, filters each list, and can be deleted only when unused", async () => {
  const { shop, api, idOf, names, priority, banking, anna, housing, central } = await withLabels();
  const portal = await idOf("/portals", "Book", { slug: "book" });
  const labelled = {
    portals: portal,
    services: shop.serviceId,
    resources: anna,
    "competence-groups": housing,
    "service-groups": central,
  };
  for (const [list, id] of Object.entries(labelled)) {
    await api.change(`/${list}/${id}`, { labelIds: [priority] });
    expect(await api.read(`/${list}`, { labelId: priority })).toMatchObject([{ id }]);
    expect(await names(`/${list}`, { labelId: banking })).toEqual([]);
  }
  expect(await api.read(`/labels/${priority}`)).toMatchObject({ usageCount: 5 });
  expect((await api.delete(`/labels/${priority}`)).outcome).toBe("409 LABEL_IN_USE");
  await api.delete(`/labels/${banking}`);
  expect(await names("/labels")).toEqual(["Café team", "Priority"]);
});

test("search forgives accents and slips, and suggestions put the most used first", async () => {
  const { api, names, banking, anna } = await withLabels();
  expect([await names("/labels", { search: "cafe" }), await names("/labels", { search: "priorty" })]).toEqual([
    ["Café team"],
    ["Priority"],
  ]);
  await api.change(`/resources/${anna}`, { labelIds: [banking] });
  expect(await names("/labels/suggestions", { prefix: "pri" })).toEqual(["Private banking", "Priority"]);
  expect(await names("/labels/suggestions", { prefix: "ban" })).toEqual(["Private banking"]);
});

test("an inactive label stays where it is, but is neither suggested nor put on more", async () => {
  const { api, names, priority, anna, cleo } = await withLabels();
  const labelIds = [priority];
  await api.change(`/resources/${anna}`, { labelIds });
  await api.change(`/labels/${priority}`, { active: false });
  expect((await api.patch(`/resources/${anna}`, { labelIds })).outcome).toBe("200");
  expect((await api.patch(`/resources/${cleo}`, { labelIds })).outcome).toBe("400 labelIds");
  expect(await names("/labels/suggestions", { prefix: "prio" })).toEqual([]);
});
