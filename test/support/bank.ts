import type { Booking } from "@/lib/schemas/bookings";
import { type Fields } from "./api";
import { Shop } from "./shop";

/** Anna works at Main Street, where customers ask. Cleo works at head office, whose team takes meetings online. */
export async function openBank(team: Fields = {}) {
  const shop = await Shop.open({
    service: { name: "Mortgage", meetingTypes: ["PHYSICAL", "ONLINE", "TELEPHONE", "OFFSITE"] },
  });
  const idOf = async (path: string, name: string, fields?: Fields) =>
    (await shop.api.create(path, { name, ...fields })).id;
  const headOffice = await shop.addLocation("Head office");
  const cleo = await shop.addResource("Cleo", { locationIds: [headOffice] });
  const housing = await idOf("/competence-groups", "Housing", { serviceIds: [shop.serviceId], resourceIds: [cleo] });
  const central = await idOf("/service-groups", "Central team", {
    email: "central@example.com",
    resourceIds: [cleo],
    serviceLevel: { meetingTypes: ["ONLINE"] },
    ...team,
  });
  return {
    ...{ shop, api: shop.api, idOf, headOffice, anna: shop.staffId, cleo, housing, central },
    /** The names of those who are free at 10:00, in the alphabet's order. */
    async free(query: Fields = {}): Promise<string> {
      const slot = (await shop.slots(undefined, { include: "resources", ...query })).find(
        ({ startsAt }) => startsAt === shop.at("10:00"),
      );
      const all = await shop.api.read<{ id: string; name: string }[]>("/resources");
      return all.flatMap(({ id, name }) => (slot?.resourceIds?.includes(id) ? name : [])).join(" ");
    },
  };
}

export const ONLINE = { meetingType: "ONLINE" };
export const SEARCH_ONLINE = { meetingTypes: "ONLINE" };

export const whoHas = ({ resources }: Booking) => resources.map(({ name }) => name).join(" ");
