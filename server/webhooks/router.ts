import { rotationInput } from "@/lib/schemas/api-keys";
import { byId } from "@/lib/schemas/fields";
import { pageOf } from "@/lib/schemas/lists";
import {
  createWebhookInput,
  deliveryOutput,
  listDeliveriesInput,
  listWebhooksInput,
  updateWebhookInput,
  webhookOutput,
} from "@/lib/schemas/webhooks";
import { collection } from "@/server/trpc/collection";
import { permitted, router } from "@/server/trpc/procedures";
import { listDeliveries, resendDelivery, sendTest } from "./deliveries";
import { createWebhook, deleteWebhook, getWebhook, listWebhooks, rotateSecret, updateWebhook } from "./endpoints";

const access = { read: "webhooks:read", write: "webhooks:write" } as const;
const [reader, writer] = [permitted(access.read), permitted(access.write)];

export const webhooksRouter = router({
  rotate: writer
    .meta({ openapi: { method: "POST", path: "/webhooks/{id}/rotate-secret", summary: "Give a webhook a new secret" } })
    .input(rotationInput)
    .output(webhookOutput)
    .mutation(({ ctx, input }) => rotateSecret(ctx.scope, input)),

  test: writer
    .meta({ openapi: { method: "POST", path: "/webhooks/{id}/test", summary: "Send a test event" } })
    .input(byId)
    .output(deliveryOutput)
    .mutation(({ ctx, input }) => sendTest(ctx.scope, input.id)),

  deliveries: reader
    .meta({ openapi: { method: "GET", path: "/webhooks/{id}/deliveries", summary: "List a webhook's deliveries" } })
    .input(listDeliveriesInput)
    .output(pageOf(deliveryOutput))
    .query(({ ctx, input }) => listDeliveries(ctx.scope, input)),

  resend: writer
    .meta({ openapi: { method: "POST", path: "/webhook-deliveries/{id}/resend", summary: "Send a delivery again" } })
    .input(byId)
    .output(deliveryOutput)
    .mutation(({ ctx, input }) => resendDelivery(ctx.scope, input.id)),

  ...collection({
    ...access,
    path: "/webhooks",
    one: "a webhook",
    output: webhookOutput,
    list: [listWebhooksInput, listWebhooks],
    get: getWebhook,
    create: [createWebhookInput, createWebhook],
    update: [updateWebhookInput, updateWebhook],
    delete: deleteWebhook,
  }),
});
