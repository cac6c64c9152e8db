import { durationsOf } from "@/lib/durations";
import type { CreateServiceInput, Service, UpdateServiceInput } from "@/lib/schemas/services";
import { refuseResourceMember, requireCovered } from "@/server/auth/reach";
import { type Scope, tenant } from "@/server/auth/scope";
import { fieldsColumn } from "@/server/fields/definitions";
import { jsonColumn, priceColumns } from "@/server/platform/columns";
import { type Database, db } from "@/server/platform/database";
import { invalid } from "@/server/platform/errors";
import { transaction } from "@/server/platform/transaction";
import { archiveColumns } from "./archive";
import { deriveQualifications } from "./competences";
import { requireLabels } from "./labels";
import { getService } from "./read-services";
import { requireOwn } from "./references";
import { checkPrices } from "./service-prices";
import { lockCatalog } from "./shared-records";

function columnsOf<Input extends Partial<CreateServiceInput>>(input: Input) {
  const { locationIds, resourceIds, roomIds, locationOverrides, resourceHours, communityIds, ...own } = input;
  const { price, hours, durationChoice, fields, bookingFee, deposit, cancellationFee, ...plain } = own;
  return {
    ...plain,
    fields: fieldsColumn("fields", fields),
    ...priceColumns(price),
    ...{
      bookingFee: jsonColumn(bookingFee),
      deposit: jsonColumn(deposit),
      cancellationFee: jsonColumn(cancellationFee),
    },
    hours: jsonColumn(hours),
    durationChoice: jsonColumn(durationChoice),
  };
}

/** Each entry of a list of exceptions names a different one of the service's own locations or resources. */
function checkExceptions(field: string, idField: string, named: string[], allowed: string[]): void {
  named.forEach((id, index) => {
    const path = `${field}.${index}.${idField}`;
    if (!allowed.includes(id)) throw invalid(path, `Must be one of the service's ${idField}s.`);
    if (named.indexOf(id) < index) throw invalid(path, "Is listed twice.");
  });
}

function checkDefaultDurations({ durationChoice, durationMinutes, locationOverrides = [] }: CreateServiceInput): void {
  if (!durationChoice) return;
  const check = (field: string, minutes: number | null | undefined) => {
    if (!minutes || durationsOf(durationChoice).includes(minutes)) return;
    throw invalid(field, "Must be one of the durations that the customer can choose.");
  };
  check("durationMinutes", durationMinutes);
  locationOverrides.forEach((one, index) => check(`locationOverrides.${index}.durationMinutes`, one.durationMinutes));
}

/** Checks the service as it will be, since a change to one field can contradict another that was left alone. */
async function checkService(tx: Database, scope: Scope, service: CreateServiceInput, current?: Service): Promise<void> {
  const { locationIds, resourceIds, roomIds = [], locationOverrides = [], resourceHours = [] } = service;
  // One that is linked already may be out of a member's reach, and must not keep them from saving.
  const added = (ids: string[]) =>
    ids.filter((id) => !current?.resourceIds.includes(id) && !current?.roomIds.includes(id));
  await requireLabels(tx, scope, service.labelIds, current?.labelIds);
  await requireOwn(tx, scope, "category", "categoryId", service.categoryId);
  await requireOwn(tx, scope, "location", "locationIds", locationIds);
  await requireOwn(tx, scope, "community", "communityIds", service.communityIds);
  await requireOwn(tx, scope, "resource", "resourceIds", added(resourceIds));
  await requireOwn(tx, scope, "resource", "roomIds", added(roomIds));
  if (roomIds.some((id) => resourceIds.includes(id))) {
    throw invalid("roomIds", "Must not name one that also provides the service.");
  }
  const [overridden, narrowed] = [
    locationOverrides.map((one) => one.locationId),
    resourceHours.map((one) => one.resourceId),
  ];
  checkExceptions("locationOverrides", "locationId", overridden, locationIds);
  checkExceptions("resourceHours", "resourceId", narrowed, [...resourceIds, ...roomIds]);
  checkDefaultDurations(service);
  await checkPrices(tx, scope, service, current);
}

async function link(tx: Database, scope: Scope, serviceId: string, service: CreateServiceInput): Promise<void> {
  const owner = { ...tenant(scope), serviceId };
  await tx.serviceLocation.deleteMany({ where: owner });
  await tx.serviceResource.deleteMany({ where: owner });
  await tx.serviceCommunity.deleteMany({ where: owner });
  await tx.serviceCommunity.createMany({
    data: (service.communityIds ?? []).map((communityId) => ({ ...owner, communityId })),
  });
  await tx.serviceLocation.createMany({
    data: service.locationIds.map((locationId) => {
      const override = service.locationOverrides?.find((one) => one.locationId === locationId);
      return { ...owner, locationId, durationMinutes: override?.durationMinutes, ...priceColumns(override?.price) };
    }),
  });
  await tx.serviceResource.createMany({
    data: [...service.resourceIds, ...(service.roomIds ?? [])].map((resourceId, position) => ({
      ...owner,
      resourceId,
      position,
      role: position < service.resourceIds.length ? "PROVIDER" : "ROOM",
      hours: jsonColumn(service.resourceHours?.find((one) => one.resourceId === resourceId)?.hours),
    })),
  });
}

export function createService(scope: Scope, input: CreateServiceInput): Promise<Service> {
  refuseResourceMember(scope);
  return transaction(async (tx) => {
    await lockCatalog(tx, scope);
    await checkService(tx, scope, input);
    const { id } = await tx.service.create({ data: { ...tenant(scope), ...columnsOf(input) } });
    await link(tx, scope, id, input);
    return getService(scope, id, tx);
  });
}

export function updateService(scope: Scope, { id, ...input }: UpdateServiceInput): Promise<Service> {
  return transaction(async (tx) => {
    await lockCatalog(tx, scope);
    const current = await getService(scope, id, tx);
    requireCovered(scope, current);
    const { locationIds, resourceIds, roomIds } = { ...current, ...input };
    const service = {
      ...current,
      // An exception leaves with the location or resource that it was for.
      locationOverrides: current.locationOverrides.filter(({ locationId }) => locationIds.includes(locationId)),
      resourceHours: current.resourceHours.filter(({ resourceId }) =>
        [...resourceIds, ...roomIds].includes(resourceId),
      ),
      ...input,
    };
    await checkService(tx, scope, service, current);
    await tx.service.update({ where: { id }, data: { name: service.name, ...columnsOf(input) } });
    await link(tx, scope, id, service);
    await deriveQualifications(tx, scope, [id]);
    return getService(scope, id, tx);
  });
}

export async function setServiceArchived(scope: Scope, id: string, archived: boolean): Promise<Service> {
  requireCovered(scope, await getService(scope, id));
  await db().service.updateMany({ where: { ...tenant(scope), id }, data: archiveColumns(archived) });
  return getService(scope, id);
}
