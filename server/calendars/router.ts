import {
  CALENDAR_PROVIDERS,
  connectionOutput,
  consentInput,
  createConnectionInput,
  feedOutput,
  listConnectionsInput,
  updateConnectionInput,
} from "@/lib/schemas/calendars";
import { byId } from "@/lib/schemas/fields";
import { pageOf } from "@/lib/schemas/lists";
import { permitted, router, routesUnder } from "@/server/trpc/procedures";
import {
  createConnection,
  deleteConnection,
  getConnection,
  listConnections,
  syncNow,
  updateConnection,
} from "./connections";
import { askForConsent, takeConsent } from "./consent";
import { isOffered } from "./providers/oauth";
import { getFeed, renewFeed, revokeFeed } from "./subscription";

const [reader, writer] = [permitted("schedules:read"), permitted("schedules:write")];
const callingWriter = writer.meta({ callsOutside: true });
const [onConnections, onFeed] = [routesUnder("/calendar-connections"), routesUnder("/resources/{id}/calendar-feed")];

// Not a `collection`, whose writes are one transaction: these talk to the provider first.
export const calendarConnectionsRouter = router({
  list: reader
    .meta(onConnections("GET", "", "List calendar connections"))
    .input(listConnectionsInput)
    .output(pageOf(connectionOutput))
    .query(({ ctx, input }) => listConnections(ctx.scope, input)),

  create: callingWriter
    .meta(
      onConnections("POST", "", "Connect a calendar", {
        creates: true,
        whenExisting: "The resource has a connection to that address already.",
      }),
    )
    .input(createConnectionInput)
    .output(connectionOutput)
    .mutation(({ ctx, input }) => createConnection(ctx.scope, input, ctx.reply)),

  get: reader
    .meta(onConnections("GET", "/{id}", "Get a calendar connection"))
    .input(byId)
    .output(connectionOutput)
    .query(({ ctx, input }) => getConnection(ctx.scope, input.id)),

  update: callingWriter
    .meta(onConnections("PATCH", "/{id}", "Choose its calendars, or give it new access"))
    .input(updateConnectionInput)
    .output(connectionOutput)
    .mutation(({ ctx, input }) => updateConnection(ctx.scope, input)),

  sync: callingWriter
    .meta(onConnections("POST", "/{id}/sync", "Sync it now"))
    .input(byId)
    .output(connectionOutput)
    .mutation(({ ctx, input }) => syncNow(ctx.scope, input.id)),

  delete: callingWriter
    .meta(onConnections("DELETE", "/{id}", "Disconnect it"))
    .input(byId)
    .mutation(({ ctx, input }) => deleteConnection(ctx.scope, input.id)),

  offered: reader.query(() => CALENDAR_PROVIDERS.filter(isOffered)),

  askForConsent: writer
    .meta({ safeToRepeat: true })
    .input(byId)
    .mutation(({ ctx, input }) => askForConsent(ctx.scope, input.id)),

  takeConsent: callingWriter.input(consentInput).mutation(({ ctx, input }) => takeConsent(ctx.scope, input)),
});

export const calendarFeedsRouter = router({
  get: reader
    .meta(onFeed("GET", "", "Get the address at which a resource's bookings can be subscribed to"))
    .input(byId)
    .output(feedOutput)
    .query(({ ctx, input }) => getFeed(ctx.scope, input.id)),

  renew: writer
    .meta(onFeed("POST", "", "Make that address, or replace it", { creates: true }))
    .input(byId)
    .output(feedOutput)
    .mutation(({ ctx, input }) => renewFeed(ctx.scope, input.id)),

  revoke: writer
    .meta(onFeed("DELETE", "", "Revoke it"))
    .input(byId)
    .mutation(({ ctx, input }) => revokeFeed(ctx.scope, input.id)),
});
