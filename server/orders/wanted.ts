import { LIMITS } from "@/lib/limits";
import type { OrderedBooking, OrderInput } from "@/lib/schemas/orders";
import { AppError, invalid } from "@/server/platform/errors";
import { minutesOf, type VisitPlan } from "@/server/schedules/plan-visit";

/** One booking of an order that is being made, from the API or from a cart. */
export interface Wanted {
  input: Omit<OrderedBooking, "linkedServiceIds">;
  /** Where it is in the request, with its dot. */
  path: string;
  /** The booking that it is linked to, which comes earlier in the list. */
  main?: Wanted;
  holdId?: string;
  /** Later dates share the answers of the first. */
  seriesId?: string;
  /** Of someone else whom it is for. */
  name?: string;
}

/** Each linked service becomes a booking of its own. */
export function wantedIn({ bookings, checkAvailability, language }: OrderInput): Wanted[] {
  const all = bookings.flatMap(({ linkedServiceIds = [], ...own }, index) => {
    const main = { input: { checkAvailability, language, ...own }, path: `bookings.${index}.` };
    const { locationId, startsAt, bookedBy } = own;
    const shared = {
      locationId,
      startsAt,
      bookedBy,
      language: main.input.language,
      checkAvailability: main.input.checkAvailability,
    };
    return [main, ...linkedServiceIds.map((id) => ({ input: { ...shared, serviceIds: [id] }, path: main.path, main }))];
  });
  if (all.length > LIMITS.orderBookings)
    throw invalid("bookings", `Must be at most ${LIMITS.orderBookings}, with those that are linked.`);
  return all;
}

export function linkableTo({ services }: { services: { linkedServiceIds: string[] }[] }): string[] {
  return [...new Set(services.flatMap(({ linkedServiceIds }) => linkedServiceIds))];
}

/** How long a linked booking lasts. */
export function linkedMinutesOf(main: VisitPlan, { serviceIds }: { serviceIds: string[] }): number {
  if (!serviceIds.every((id) => linkableTo(main).includes(id)))
    throw invalid("linkedServiceIds", "Must be among the service's linked services.");
  return minutesOf(main);
}

/** Makes a refusal say which of the bookings it is about. */
export async function about<Result>({ path }: Pick<Wanted, "path">, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof AppError)) throw error;
    const own = error.details.length > 0 ? error.details : [{ field: "", message: error.message }];
    const details = own.map(({ field, message }) => ({
      field: field === "acceptedIds" ? field : (path + field).replace(/\.$/, ""),
      message,
    }));
    throw new AppError(error.code, {
      ...error,
      details,
      message: error.code === "VALIDATION_ERROR" ? undefined : error.message,
    });
  }
}
