import { LIMITS } from "@/lib/limits";
import { byId } from "@/lib/schemas/fields";
import { uploadInput, uploadOutput } from "@/lib/schemas/uploads";
import { permitted, router } from "@/server/trpc/procedures";
import { downloadUpload, receiveUpload } from "./uploads";

export const uploadsRouter = router({
  create: permitted("uploads:write")
    .meta({
      openapi: {
        method: "POST",
        path: "/uploads",
        summary: "Upload a file, to name in an answer or as a picture",
        creates: true,
        takesFile: { megabytes: LIMITS.uploadMegabytes.answer },
        errors: ["PAYLOAD_TOO_LARGE"],
      },
    })
    .input(uploadInput)
    .output(uploadOutput)
    .mutation(({ ctx, input }) => receiveUpload(ctx.scope, input, ctx.file)),

  get: permitted("uploads:read")
    .meta({
      openapi: {
        method: "GET",
        path: "/uploads/{id}",
        summary: "Download a file",
        contentType: "application/octet-stream",
      },
    })
    .input(byId)
    .query(({ ctx, input }) => downloadUpload(ctx.scope, input.id)),
});
