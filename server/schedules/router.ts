import * as z from "zod";
import { availabilityInput, availabilityOutput, availableDatesOutput } from "@/lib/schemas/availability";
import { freeRoomOutput, freeRoomsInput } from "@/lib/schemas/routing";
import {
  conflictsInput,
  conflictsOutput,
  explainInput,
  explanationOutput,
  outsideHoursInput,
  unavailabilityInput,
  unavailabilityRow,
} from "@/lib/schemas/unavailability";
import { permitted, router } from "@/server/trpc/procedures";
import { listConflicts } from "./conflicts";
import { explainStart } from "./explain";
import { getAvailability, getAvailableDates } from "./find-slots";
import { listFreeRooms } from "./free-rooms";
import { listUnavailability } from "./list-unavailability";
import { outsideHours } from "./outside-hours";

const reader = permitted("schedules:read");

export const availabilityRouter = router({
  slots: reader
    .meta({ openapi: { method: "GET", path: "/availability", summary: "List the times that can be booked" } })
    .input(availabilityInput)
    .output(availabilityOutput)
    .query(({ ctx, input }) => getAvailability(ctx.scope, input)),

  dates: reader
    .meta({ openapi: { method: "GET", path: "/availability/dates", summary: "Count the free times on each date" } })
    .input(availabilityInput)
    .output(availableDatesOutput)
    .query(({ ctx, input }) => getAvailableDates(ctx.scope, input)),

  explain: reader
    .meta({ openapi: { method: "GET", path: "/availability/explanation", summary: "Say why a time is not offered" } })
    .input(explainInput)
    .output(explanationOutput)
    .query(({ ctx, input }) => explainStart(ctx.scope, input)),

  outsideHours: reader.input(outsideHoursInput).query(({ ctx, input }) => outsideHours(ctx.scope, input)),

  unavailable: reader
    .meta({ openapi: { method: "GET", path: "/unavailability", summary: "List closed, blocked and booked intervals" } })
    .input(unavailabilityInput)
    .output(z.array(unavailabilityRow))
    .query(({ ctx, input }) => listUnavailability(ctx.scope, input)),

  freeRooms: reader
    .meta({
      openapi: {
        method: "GET",
        path: "/locations/{id}/free-rooms",
        summary: "List the rooms that are free for a span",
      },
    })
    .input(freeRoomsInput)
    .output(z.array(freeRoomOutput))
    .query(({ ctx, input }) => listFreeRooms(ctx.scope, input)),

  conflicts: permitted("bookings:read")
    .meta({
      openapi: {
        method: "GET",
        path: "/availability/conflicts",
        summary: "List upcoming bookings in closed or blocked time",
      },
    })
    .input(conflictsInput)
    .output(conflictsOutput)
    .query(({ ctx, input }) => listConflicts(ctx.scope, input)),
});
