import { byId } from "@/lib/schemas/fields";
import { pageOf } from "@/lib/schemas/lists";
import { listMessagesInput, messageOutput } from "@/lib/schemas/messages";
import { permitted, router } from "@/server/trpc/procedures";
import { getMessage, listMessages } from "./outbox";

export const messagesRouter = router({
  list: permitted("messages:read")
    .meta({ openapi: { method: "GET", path: "/messages", summary: "List the outbox" } })
    .input(listMessagesInput)
    .output(pageOf(messageOutput))
    .query(({ ctx, input }) => listMessages(ctx.scope, input)),

  get: permitted("messages:read")
    .meta({ openapi: { method: "GET", path: "/messages/{id}", summary: "Get a message" } })
    .input(byId)
    .output(messageOutput)
    .query(({ ctx, input }) => getMessage(ctx.scope, input.id)),
});
