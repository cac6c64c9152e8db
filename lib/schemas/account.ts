import * as z from "zod";
import { customerInput } from "./customers";
import { id } from "./fields";

export const byOwnRecord = z.strictObject({ customerId: id });

/** The address belongs to the sign-in, and so is not here. */
export const profileDetails = customerInput.omit({ email: true });

export const saveProfileInput = profileDetails.extend(byOwnRecord.shape);
export type SaveProfileInput = z.output<typeof saveProfileInput>;
