import { byOwnRecord } from "@/lib/schemas/account";
import { byId } from "@/lib/schemas/fields";
import { pageOf } from "@/lib/schemas/lists";
import { byLinkToken } from "@/lib/schemas/portal-booking";
import { fileName } from "@/lib/schemas/uploads";
import {
  acceptOfferInput,
  createWaitlistEntryInput,
  joinWaitlistInput,
  listWaitlistInput,
  makeOfferInput,
  waitlistEntryOutput,
} from "@/lib/schemas/waitlist";
import { pathsAfterBooking } from "@/server/bookings/customer-view";
import { db } from "@/server/platform/database";
import { accountHolder, offerLinkHolder, permitted, portalCustomer, router } from "@/server/trpc/procedures";
import { receiveUpload } from "@/server/uploads/uploads";
import { listEntries, removeEntry } from "./entries";
import { findEntry, presentEntry } from "./entry-record";
import { addToWaitlist, joinOnPortal } from "./join";
import { offerView } from "./offer-view";
import { acceptOffer, declineOffer, makeOffer } from "./offers";

const [reader, writer] = [permitted("waitlist:read"), permitted("waitlist:write")];
const path = "/waitlist-entries";

export const waitlistEntriesRouter = router({
  list: reader
    .meta({ openapi: { method: "GET", path, summary: "List waitlist entries, oldest first" } })
    .input(listWaitlistInput)
    .output(pageOf(waitlistEntryOutput))
    .query(({ ctx, input }) => listEntries(ctx.scope, input)),

  create: writer
    .meta({
      openapi: {
        method: "POST",
        path,
        summary: "Put a customer on the waitlist",
        creates: true,
        whenExisting: "The customer is already waiting for this, and keeps their place.",
        errors: [
          "SLOT_UNAVAILABLE",
          "TIME_IS_FREE",
          "ALREADY_BOOKED",
          "MEMBERS_ONLY",
          "WAITLIST_NOT_ENABLED",
          "WAITLIST_LIMIT_REACHED",
        ],
      },
    })
    .input(createWaitlistEntryInput)
    .output(waitlistEntryOutput)
    .mutation(async ({ ctx, input }) => {
      const { entry, existing } = await addToWaitlist(ctx.scope, input);
      ctx.reply.existing = existing;
      return presentEntry(entry);
    }),

  get: reader
    .meta({ openapi: { method: "GET", path: `${path}/{id}`, summary: "Get a waitlist entry" } })
    .input(byId)
    .output(waitlistEntryOutput)
    .query(({ ctx, input }) => findEntry(db(), ctx.scope, input.id).then(presentEntry)),

  offer: writer
    .meta({
      openapi: {
        method: "POST",
        path: `${path}/{id}/offer`,
        summary: "Offer a time out of turn",
        errors: ["SLOT_UNAVAILABLE", "INVALID_TRANSITION"],
      },
    })
    .input(makeOfferInput)
    .output(waitlistEntryOutput)
    .mutation(({ ctx, input }) => makeOffer(ctx.scope, input).then(presentEntry)),

  accept: writer
    .meta({
      openapi: {
        method: "POST",
        path: `${path}/{id}/accept`,
        summary: "Accept an offer for the customer",
        errors: ["INVALID_TRANSITION"],
      },
    })
    .input(byId)
    .output(waitlistEntryOutput)
    .mutation(async ({ ctx: { scope }, input: { id } }) => {
      await acceptOffer(scope, id);
      return presentEntry(await findEntry(db(), scope, id));
    }),

  delete: writer
    .meta({ openapi: { method: "DELETE", path: `${path}/{id}`, summary: "Take a customer off the waitlist" } })
    .input(byId)
    .mutation(({ ctx, input }) => removeEntry(ctx.scope, input.id)),
});

export const waitlistRouter = router({
  join: portalCustomer("booking")
    .meta({ safeToRepeat: true })
    .input(joinWaitlistInput)
    .mutation(async ({ ctx, input }) => {
      const { position } = await presentEntry((await joinOnPortal(ctx.scope, input)).entry);
      return { position };
    }),

  leave: accountHolder
    .input(byOwnRecord.extend(byId.shape))
    .mutation(({ ctx, input }) => removeEntry(ctx.scope, input.id)),
});

export const offerRouter = router({
  get: offerLinkHolder("browsing")
    .input(byLinkToken)
    .query(({ ctx: { scope } }) => offerView(scope, scope.entryId)),

  upload: offerLinkHolder("upload")
    .input(byLinkToken.extend({ name: fileName }))
    .mutation(({ ctx, input: { name } }) => receiveUpload(ctx.scope, { name, purpose: "ANSWER" }, ctx.file)),

  accept: offerLinkHolder("booking")
    .input(acceptOfferInput)
    .mutation(async ({ ctx: { scope }, input: { token, ...details } }) =>
      pathsAfterBooking(await acceptOffer(scope, scope.entryId, details)),
    ),

  decline: offerLinkHolder("booking")
    .input(byLinkToken)
    .mutation(({ ctx: { scope } }) => declineOffer(scope, scope.entryId)),
});
