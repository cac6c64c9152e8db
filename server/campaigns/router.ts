import * as z from "zod";
import {
  audienceOutput,
  audienceQuestion,
  campaignOutput,
  campaignTemplateOutput,
  createCampaignInput,
  createCampaignTemplateInput,
  listCampaignsInput,
  listCampaignTemplatesInput,
  sendCampaignInput,
  updateCampaignInput,
  updateCampaignTemplateInput,
} from "@/lib/schemas/campaigns";
import { byId } from "@/lib/schemas/fields";
import { letterOutput } from "@/lib/schemas/messages";
import { byLinkToken } from "@/lib/schemas/portal-booking";
import { collection } from "@/server/trpc/collection";
import { permitted, router, secretLinkHolder } from "@/server/trpc/procedures";
import { countAudience } from "./audience";
import {
  createCampaignTemplate,
  deleteCampaignTemplate,
  getCampaignTemplate,
  listCampaignTemplates,
  updateCampaignTemplate,
} from "./campaign-templates";
import { createCampaign, deleteCampaign, getCampaign, listCampaigns, updateCampaign } from "./campaigns";
import { previewCampaign } from "./letters";
import { sendCampaign, stopCampaign } from "./schedule";
import { getSubscription, unsubscribe } from "./unsubscribe";

const access = { read: "campaigns:read", write: "campaigns:write" } as const;
const [reader, writer] = [permitted(access.read), permitted(access.write)];

export const campaignsRouter = router({
  ...collection({
    ...access,
    path: "/campaigns",
    one: "a campaign",
    output: campaignOutput,
    list: [listCampaignsInput, listCampaigns],
    get: getCampaign,
    create: [createCampaignInput, createCampaign],
    update: [updateCampaignInput, updateCampaign],
    delete: deleteCampaign,
  }),
  count: reader
    .meta({ openapi: { method: "POST", path: "/audience-counts", summary: "Count an audience" } })
    .input(audienceQuestion)
    .output(audienceOutput)
    .mutation(({ ctx, input }) => countAudience(ctx.scope, input)),
  preview: reader
    .meta({
      openapi: {
        method: "GET",
        path: "/campaigns/{id}/preview",
        summary: "See its first messages as they would be sent",
      },
    })
    .input(byId)
    .output(z.array(letterOutput))
    .query(({ ctx, input }) => previewCampaign(ctx.scope, input.id)),
  send: writer
    .meta({
      openapi: {
        method: "POST",
        path: "/campaigns/{id}/send",
        summary: "Send a campaign now, at a time or on a schedule",
        errors: ["INVALID_TRANSITION", "MESSAGE_CANNOT_BE_SENT"],
      },
    })
    .input(sendCampaignInput)
    .output(campaignOutput)
    .mutation(({ ctx, input }) => sendCampaign(ctx.scope, input)),
  stop: writer
    .meta({
      openapi: {
        method: "POST",
        path: "/campaigns/{id}/stop",
        summary: "Return a campaign to draft, and drop what is unsent",
      },
    })
    .input(byId)
    .output(campaignOutput)
    .mutation(({ ctx, input }) => stopCampaign(ctx.scope, input.id)),
});

export const campaignTemplatesRouter = router(
  collection({
    ...access,
    path: "/campaign-templates",
    one: "a campaign template",
    output: campaignTemplateOutput,
    list: [listCampaignTemplatesInput, listCampaignTemplates],
    get: getCampaignTemplate,
    create: [createCampaignTemplateInput, createCampaignTemplate],
    update: [updateCampaignTemplateInput, updateCampaignTemplate],
    delete: deleteCampaignTemplate,
  }),
);

export const subscriptionRouter = router({
  get: secretLinkHolder.input(byLinkToken).query(({ input }) => getSubscription(input.token)),
  end: secretLinkHolder.input(byLinkToken).mutation(({ input }) => unsubscribe(input.token)),
});
