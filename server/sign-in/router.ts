import { byId } from "@/lib/schemas/fields";
import { byOwnMethod, providerInput } from "@/lib/schemas/providers";
import {
  byAudience,
  byEmail,
  changePasswordInput,
  renameInput,
  requestCodeInput,
  resetPasswordInput,
} from "@/lib/schemas/sign-in";
import { endSessions } from "@/server/auth/session";
import { permitted, router, secretLinkHolder, signedIn, signedInAsEither, stranger } from "@/server/trpc/procedures";
import { requestCode } from "./codes";
import { describeLogin, renameLogin, signOutEverywhere, unlinkIdentity } from "./login";
import { changePassword, requestReset, resetPassword } from "./passwords";
import { providerSetups, removeProvider, saveProvider, workingTypes } from "./provider-settings";

export const signInRouter = router({
  requestCode: stranger.input(requestCodeInput).mutation(({ input }) => requestCode(input)),
  requestReset: stranger.input(byEmail).mutation(({ input }) => requestReset(input.email)),
  resetPassword: secretLinkHolder
    .input(resetPasswordInput)
    .mutation(({ input }) => resetPassword(input.token, input.password)),
});

export const loginRouter = router({
  get: signedInAsEither.input(byAudience).query(({ ctx }) => describeLogin(ctx.own)),
  unlink: signedInAsEither
    .input(byAudience.extend(byId.shape))
    .mutation(({ ctx, input }) => unlinkIdentity(ctx.own, input.id)),
  signOut: signedInAsEither.input(byAudience).mutation(({ ctx }) => endSessions([ctx.own.id])),
  signOutEverywhere: signedInAsEither.input(byAudience).mutation(({ ctx }) => signOutEverywhere(ctx.own)),
  rename: signedIn("STAFF")
    .input(renameInput)
    .mutation(({ ctx, input }) => renameLogin(ctx.own, input.name)),
  changePassword: signedIn("STAFF")
    .input(changePasswordInput)
    .mutation(({ ctx, input }) => changePassword(ctx.own, input, ctx.clientAddress)),
});

const manager = permitted("sign-in:manage");

export const signInProvidersRouter = router({
  get: manager.query(({ ctx }) => providerSetups(ctx.scope)),
  save: manager.input(providerInput).mutation(({ ctx, input }) => saveProvider(ctx.scope, input)),
  remove: manager.input(byOwnMethod).mutation(({ ctx, input }) => removeProvider(ctx.scope, input.method)),
  working: permitted("portals:read").query(({ ctx }) => workingTypes(ctx.scope)),
});
