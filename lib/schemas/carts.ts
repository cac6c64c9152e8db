import * as z from "zod";
import { LIMITS } from "../limits";
import { givenAnswers } from "./answers";
import { customFieldsOut } from "./custom-fields";
import { blankable, id, ids, line, money, timeZone } from "./fields";
import { idOut, instantOut, moneyOut } from "./outputs";
import { byPortal, portalBookingInput, portalHoldInput, visitDetails } from "./portal-booking";
import { addOnChoices, addOnOffer, voucherCode } from "./pricing";
import { paymentMethod, policyOutput, pricedLines, totals } from "./quotes";
import { meetingType } from "./routing";

const { token } = portalHoldInput.shape;

export const byCart = byPortal.extend({ token: token.describe("Random text of yours, which names the cart.") });
export type ByCart = z.output<typeof byCart>;

export const addToCartInput = portalHoldInput.extend({
  ...portalBookingInput.pick({ repeat: true, skipClashes: true }).shape,
  holdToken: token.optional().describe("A hold that the cart takes over."),
});
export type AddToCartInput = z.output<typeof addToCartInput>;

export const linkInCartInput = byCart.extend({ itemId: id, serviceId: id });
export type LinkInCartInput = z.output<typeof linkInCartInput>;

export const editInCartInput = byCart.extend({
  itemId: id,
  addOns: addOnChoices.optional(),
  name: blankable(line(LIMITS.nameLength)).describe("Of someone else whom it is for."),
});
export type EditInCartInput = z.output<typeof editInCartInput>;

export const removeFromCartInput = byCart.extend({ itemIds: ids(LIMITS.orderBookings).min(1) });
export type RemoveFromCartInput = z.output<typeof removeFromCartInput>;

export const cartVoucherInput = byCart.extend({ voucherCode: blankable(voucherCode).describe("None removes it.") });
export type CartVoucherInput = z.output<typeof cartVoucherInput>;

const itemDetails = visitDetails.omit({ acceptedIds: true }).extend({ itemId: id });

export const checkoutInput = byCart.extend({
  ...portalBookingInput.pick({ customer: true, code: true, language: true, acceptedIds: true, refuseDuplicate: true })
    .shape,
  timeZone: timeZone.optional().describe("In which the customer is told the times. Each location's own when left out."),
  answers: givenAnswers.optional().describe("To the cart's `fields`."),
  bookings: z
    .array(itemDetails)
    .max(LIMITS.orderBookings)
    .optional()
    .describe("For a series, give those of its first item."),
  paymentMethod: paymentMethod.optional().describe("The first of the cart's `paymentMethods` when left out."),
  expectedTotal: money.optional().describe("The total that was shown. If it no longer holds, nothing is booked."),
});
export type CheckoutInput = z.output<typeof checkoutInput>;

const named = z.object({ id: idOut, name: z.string(), price: moneyOut.nullable() });

const cartItem = pricedLines.extend({
  id: idOut,
  mainItemId: idOut.nullable().describe("The item that it is linked to."),
  seriesId: idOut.nullable(),
  locationId: idOut,
  locationName: z.string(),
  serviceIds: z.array(idOut),
  serviceNames: z.array(z.string()),
  resourceNames: z.array(z.string()).describe("Whom it is held with. Empty where the portal names no staff."),
  startsAt: instantOut,
  endsAt: instantOut.optional(),
  timeZone: z.string(),
  seats: z.number(),
  meetingType,
  name: z.string().nullable(),
  isHeld: z.boolean().describe("One that is not can still be checked out, if its time is free."),
  problem: z.string().nullable().describe("Why it can no longer be ordered."),
  fields: customFieldsOut,
  policy: policyOutput,
  addOns: z.array(addOnOffer.extend({ quantity: z.number() })).describe("All that it can have, and how many it has."),
  linkable: z.array(named),
});
export type CartItem = z.infer<typeof cartItem>;

export const cartOutput = totals
  .extend({
    items: z.array(cartItem),
    orderToken: z.string().nullable().describe("Of the order that it was checked out as, until more is put in it."),
    secondsHeld: z.number(),
    takesVouchers: z.boolean(),
    voucherProblem: z.string().nullable().describe("Why its voucher no longer counts."),
    suggestions: z.array(named.extend({ locationId: idOut })),
    fields: customFieldsOut,
    paymentMethods: z.array(paymentMethod),
  })
  .meta({ id: "Cart" });
export type Cart = z.infer<typeof cartOutput>;
