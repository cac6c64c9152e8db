import * as z from "zod";
import { customerInput } from "./customers";
import { id } from "./fields";
import { givenChannelPreference } from "./messages";

export const byOwnRecord = z.strictObject({ customerId: id });

/** The address belongs to the sign-in, and so is not here. */
export const profileDetails = customerInput.omit({ email: true }).extend({ channelPreference: givenChannelPreference });

export const saveProfileInput = profileDetails.partial().extend(byOwnRecord.shape);
export type SaveProfileInput = z.output<typeof saveProfileInput>;
