import { byOwnRecord, saveProfileInput } from "@/lib/schemas/account";
import { byFile, fileName } from "@/lib/schemas/uploads";
import { countAttempt } from "@/server/platform/rate-limits";
import { accountHolder, router, signedIn } from "@/server/trpc/procedures";
import { receiveUpload } from "@/server/uploads/uploads";
import { exportAccount } from "./export";
import { accountOverview } from "./overview";
import { profileFile, saveProfile } from "./profile";

export const accountRouter = router({
  get: signedIn("CUSTOMER").query(({ ctx }) => accountOverview(ctx.own)),

  export: signedIn("CUSTOMER").query(async ({ ctx }) => {
    await countAttempt("signIn", ctx.own.user.id);
    return exportAccount(ctx.own);
  }),

  saveProfile: accountHolder
    .input(saveProfileInput)
    .mutation(({ ctx, input }) => saveProfile(ctx.scope, ctx.own, input)),

  upload: accountHolder.input(byOwnRecord.extend({ name: fileName })).mutation(async ({ ctx, input: { name } }) => {
    await countAttempt("upload", ctx.clientAddress);
    return receiveUpload(ctx.scope, { name, purpose: "ANSWER" }, ctx.file);
  }),

  file: accountHolder
    .input(byOwnRecord.extend(byFile.shape))
    .query(({ ctx, input }) => profileFile(ctx.scope, input.customerId, input.fileId)),
});
