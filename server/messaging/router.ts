import * as z from "zod";
import { byId, noInput } from "@/lib/schemas/fields";
import { pageOf } from "@/lib/schemas/lists";
import {
  previewOutput,
  templateInput,
  templateKey,
  templateOutput,
  testTemplateInput,
  variablesInput,
  variablesOutput,
} from "@/lib/schemas/message-templates";
import {
  channelsOutput,
  listMessagesInput,
  messageOutput,
  recipientOutput,
  recipientsInput,
  smsAccountInput,
} from "@/lib/schemas/messages";
import { variablesOf } from "@/server/templates/effective";
import { permitted, router } from "@/server/trpc/procedures";
import { getChannels, removeSmsAccount, saveSmsAccount } from "./channels";
import {
  getTemplate,
  listOwnTemplates,
  previewTemplate,
  resetTemplate,
  saveTemplate,
  sendTestMessage,
} from "./edit-templates";
import { getMessage, listMessages, resendMessage } from "./outbox";
import { listRecipients } from "./recipients";

const [reader, editor] = [permitted("messages:read"), permitted("organization:write")];

export const messagesRouter = router({
  list: reader
    .meta({ openapi: { method: "GET", path: "/messages", summary: "List the outbox" } })
    .input(listMessagesInput)
    .output(pageOf(messageOutput))
    .query(({ ctx, input }) => listMessages(ctx.scope, input)),
  get: reader
    .meta({ openapi: { method: "GET", path: "/messages/{id}", summary: "Get a message" } })
    .input(byId)
    .output(messageOutput)
    .query(({ ctx, input }) => getMessage(ctx.scope, input.id)),
  recipients: permitted("bookings:read")
    .meta({ openapi: { method: "GET", path: "/message-recipients", summary: "See who would be told of an action" } })
    .input(recipientsInput)
    .output(z.array(recipientOutput))
    .query(({ ctx, input }) => listRecipients(ctx.scope, input)),
  resend: permitted("messages:write")
    .meta({
      openapi: {
        method: "POST",
        path: "/messages/{id}/resend",
        summary: "Send a message again",
        errors: ["MESSAGE_CANNOT_BE_SENT"],
      },
    })
    .input(byId)
    .output(messageOutput)
    .mutation(({ ctx, input }) => resendMessage(ctx.scope, input.id)),
});

export const channelsRouter = router({
  get: reader
    .meta({ openapi: { method: "GET", path: "/channels", summary: "See which channels can send" } })
    .input(noInput)
    .output(channelsOutput)
    .query(({ ctx }) => getChannels(ctx.scope)),
  saveSms: editor
    .meta({ openapi: { method: "POST", path: "/channels/sms", summary: "Set the Twilio account" } })
    .input(smsAccountInput)
    .output(channelsOutput)
    .mutation(({ ctx, input }) => saveSmsAccount(ctx.scope, input)),
  removeSms: editor
    .meta({ openapi: { method: "DELETE", path: "/channels/sms", summary: "Remove the Twilio account" } })
    .input(noInput)
    .mutation(({ ctx }) => removeSmsAccount(ctx.scope)),
});

const path = "/message-templates/{event}/{recipient}/{channel}/{language}";

export const messageTemplatesRouter = router({
  list: reader
    .meta({
      openapi: { method: "GET", path: "/message-templates", summary: "List the templates that you have changed" },
    })
    .input(noInput)
    .output(z.array(templateOutput))
    .query(({ ctx }) => listOwnTemplates(ctx.scope)),
  variables: reader
    .meta({
      openapi: { method: "GET", path: "/template-variables", summary: "List the variables that a template can use" },
    })
    .input(variablesInput)
    .output(variablesOutput)
    .query(({ ctx, input }) => variablesOf(ctx.scope.organizationId, input.reader)),
  get: reader
    .meta({ openapi: { method: "GET", path, summary: "Get the template that applies" } })
    .input(templateKey)
    .output(templateOutput)
    .query(({ ctx, input }) => getTemplate(ctx.scope, input)),
  update: editor
    .meta({ openapi: { method: "PATCH", path, summary: "Change a template" } })
    .input(templateInput)
    .output(templateOutput)
    .mutation(({ ctx, input }) => saveTemplate(ctx.scope, input)),
  reset: editor
    .meta({ openapi: { method: "DELETE", path, summary: "Reset a template" } })
    .input(templateKey)
    .mutation(({ ctx, input }) => resetTemplate(ctx.scope, input)),
  preview: reader
    .meta({
      openapi: { method: "POST", path: `${path}/preview`, summary: "Fill a template, saved or not, with an example" },
    })
    .input(templateInput)
    .output(previewOutput)
    .mutation(({ ctx, input }) => previewTemplate(ctx.scope, input)),
  test: editor
    .meta({
      openapi: {
        method: "POST",
        path: `${path}/test`,
        summary: "Send that example",
        errors: ["MESSAGE_CANNOT_BE_SENT"],
      },
      callsOutside: true,
    })
    .input(testTemplateInput)
    .output(messageOutput)
    .mutation(({ ctx, input }) => sendTestMessage(ctx.scope, input)),
});
