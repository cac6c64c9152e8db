import * as z from "zod";
import { LIMITS } from "../limits";
import { partsPerMillion, percentOf } from "../shares";
import { blankable, date, externalId, id, ids, line, money, name, wholeNumber } from "./fields";
import { listInput, search } from "./lists";
import { dateOut, idOut, importableOut, moneyOut, recordOut } from "./outputs";

const percent = z
  .number()
  .min(0)
  .max(100)
  .refine((value) => percentOf(partsPerMillion(value)) === value, "Must have at most 4 decimals.");
const serviceIds = ids().optional().describe("Empty for all.");

export const listByNameInput = listInput("name", "createdAt", "updatedAt").extend({ search });
export type ListByNameInput = z.output<typeof listByNameInput>;

export const createTaxRateInput = z.strictObject({
  name,
  percent,
  included: z.boolean().optional().describe("Whether prices have it in them, as they do when this is left out."),
  externalId,
});
export type CreateTaxRateInput = z.output<typeof createTaxRateInput>;
export const updateTaxRateInput = createTaxRateInput.partial().extend({ id });
export type UpdateTaxRateInput = z.output<typeof updateTaxRateInput>;

export const taxRateOutput = importableOut
  .extend({ name: z.string(), percent: z.number(), included: z.boolean() })
  .meta({ id: "TaxRate" });
export type TaxRate = z.infer<typeof taxRateOutput>;

export const createAddOnInput = z.strictObject({
  name,
  description: blankable(line()),
  price: money,
  taxRateId: id.nullish(),
  serviceIds,
  maxQuantity: wholeNumber(1, LIMITS.addOns.quantity).optional().describe("For one booking; 1 when left out."),
  active: z.boolean().optional(),
  externalId,
});
export type CreateAddOnInput = z.output<typeof createAddOnInput>;
export const updateAddOnInput = createAddOnInput.partial().extend({ id });
export type UpdateAddOnInput = z.output<typeof updateAddOnInput>;

export const addOnOffer = z.object({
  id: idOut,
  name: z.string(),
  description: z.string().nullable(),
  price: moneyOut,
  maxQuantity: z.number(),
});
export type AddOnOffer = z.infer<typeof addOnOffer>;

export const addOnOutput = importableOut
  .extend({ ...addOnOffer.shape, taxRateId: idOut.nullable(), serviceIds: z.array(idOut), active: z.boolean() })
  .meta({ id: "AddOn" });
export type AddOn = z.infer<typeof addOnOutput>;

export const addOnChoices = z
  .array(z.strictObject({ id, quantity: wholeNumber(1, LIMITS.addOns.quantity) }))
  .max(LIMITS.addOns.onBooking)
  .refine((all) => new Set(all.map((one) => one.id)).size === all.length, "Must not name the same one twice.");
export type AddOnChoices = z.output<typeof addOnChoices>;

export const voucherCode = line(LIMITS.voucherCodeLength).toUpperCase();

export const createVoucherInput = z.strictObject({
  code: voucherCode.min(1).describe("Case does not matter."),
  percentOff: percent.positive().nullish().describe("Give this or `amountOff`."),
  amountOff: money.nullish(),
  startDate: date.nullish().describe("These two are the days on which it can be used, in the organization's zone."),
  endDate: date.nullish(),
  serviceIds,
  maxUses: wholeNumber(1, LIMITS.count).nullish(),
  maxUsesPerCustomer: wholeNumber(1, LIMITS.count).nullish(),
});
export type CreateVoucherInput = z.output<typeof createVoucherInput>;
export const updateVoucherInput = createVoucherInput.partial().extend({ id });
export type UpdateVoucherInput = z.output<typeof updateVoucherInput>;
export const listVouchersInput = listInput("code", "createdAt", "updatedAt").extend({ search });
export type ListVouchersInput = z.output<typeof listVouchersInput>;

export const voucherOutput = recordOut
  .extend({
    code: z.string(),
    name: z.string().describe("The same as `code`."),
    percentOff: z.number().nullable(),
    amountOff: moneyOut.nullable(),
    startDate: dateOut.nullable(),
    endDate: dateOut.nullable(),
    serviceIds: z.array(idOut),
    maxUses: z.number().nullable(),
    maxUsesPerCustomer: z.number().nullable(),
    used: z.number().describe("By orders that are neither cancelled nor expired."),
  })
  .meta({ id: "Voucher" });
export type Voucher = z.infer<typeof voucherOutput>;

export const createPassInput = z.strictObject({
  customerId: id,
  name,
  uses: wholeNumber(1, LIMITS.passes.uses),
  serviceIds,
  endDate: date.nullish().describe("The last day that a booking on it can begin."),
});
export type CreatePassInput = z.output<typeof createPassInput>;
export const updatePassInput = createPassInput.omit({ customerId: true }).partial().extend({ id });
export type UpdatePassInput = z.output<typeof updatePassInput>;
export const listPassesInput = listByNameInput.extend({ customerId: ids().optional() });
export type ListPassesInput = z.output<typeof listPassesInput>;

export const passOutput = recordOut
  .extend({
    customerId: idOut,
    customerName: z.string(),
    name: z.string(),
    uses: z.number(),
    usesLeft: z.number(),
    serviceIds: z.array(idOut),
    endDate: dateOut.nullable(),
  })
  .meta({ id: "Pass" });
export type Pass = z.infer<typeof passOutput>;
