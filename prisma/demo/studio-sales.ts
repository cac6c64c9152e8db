import { addDays } from "@/lib/time/days";
import { type Scope, tenant } from "@/server/auth/scope";
import { createResource } from "@/server/catalog/resources";
import { createService, updateService } from "@/server/catalog/write-services";
import { createCustomer } from "@/server/customers/customers";
import { updateOrganization } from "@/server/organizations/settings";
import { db } from "@/server/platform/database";
import { found } from "@/server/platform/errors";
import { createAddOn } from "@/server/sales/add-ons";
import { createPass } from "@/server/sales/passes";
import { createVoucher } from "@/server/sales/vouchers";
import { someone } from "./bookings";
import { kroner } from "./business";

/** After the calendar is filled, so that none of its bookings waits for a deposit. */
export async function openStudioShop(scope: Scope, today: string): Promise<void> {
  const services = await db().service.findMany({ where: tenant(scope), include: { locations: true } });
  const named = (word: string) =>
    found(
      services.find(({ name }) => name.includes(word)),
      "SERVICE_NOT_FOUND",
    );
  const [massage, facial, yoga, hall] = [named("massage"), named("Facial"), named("Vinyasa"), named("hall")];
  const [{ taxRateId }, locationIds] = [massage, hall.locations.map(({ locationId }) => locationId)];
  await updateOrganization(scope, { paymentMethods: ["ON_SITE", "ONLINE"] });

  const terms = { deposit: kroner(200), freeCancellationMinutes: 24 * 60, cancelNoticeMinutes: 0 };
  await updateService(scope, { id: massage.id, ...terms, relatedServiceIds: [facial.id] });
  await updateService(scope, { id: facial.id, ...terms, relatedServiceIds: [massage.id] });
  const { id: projectorId } = await createResource(scope, { name: "Projector", kind: "EQUIPMENT", locationIds });
  const projector = await createService(scope, {
    ...{ name: "Projector and screen", durationMinutes: 60, slotIntervalMinutes: 15, price: kroner(150), taxRateId },
    ...{ categoryId: hall.categoryId, locationIds, resourceIds: [projectorId] },
  });
  await updateService(scope, { id: hall.id, linkedServiceIds: [projector.id] });

  await createAddOn(scope, {
    name: "Hot stones",
    description: "Warm basalt along the spine.",
    price: kroner(90),
    taxRateId,
    serviceIds: [massage.id],
  });
  await createAddOn(scope, {
    name: "Coffee for one",
    price: kroner(25),
    maxQuantity: 30,
    taxRateId,
    serviceIds: [hall.id],
  });
  await createVoucher(scope, { code: "WELCOME", percentOff: 15, maxUsesPerCustomer: 1 });
  await createVoucher(scope, { code: "SPRING", amountOff: kroner(50), endDate: addDays(today, -1) });
  for (const number of [0, 1, 2]) {
    const { id: customerId } = (await createCustomer(scope, someone(number))).customer;
    await createPass(scope, {
      customerId,
      name: "Ten classes",
      uses: 10,
      serviceIds: [yoga.id],
      endDate: addDays(today, 180),
    });
  }
}
