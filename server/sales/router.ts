import {
  addOnOutput,
  createAddOnInput,
  createPassInput,
  createTaxRateInput,
  createVoucherInput,
  listByNameInput,
  listPassesInput,
  listVouchersInput,
  passOutput,
  taxRateOutput,
  updateAddOnInput,
  updatePassInput,
  updateTaxRateInput,
  updateVoucherInput,
  voucherOutput,
} from "@/lib/schemas/pricing";
import { collection } from "@/server/trpc/collection";
import { router } from "@/server/trpc/procedures";
import { createAddOn, deleteAddOn, getAddOn, listAddOns, updateAddOn } from "./add-ons";
import { createPass, deletePass, getPass, listPasses, updatePass } from "./passes";
import { createTaxRate, deleteTaxRate, getTaxRate, listTaxRates, updateTaxRate } from "./tax-rates";
import { createVoucher, deleteVoucher, getVoucher, listVouchers, updateVoucher } from "./vouchers";

const catalog = { read: "catalog:read", write: "catalog:write" } as const;
const orders = { read: "orders:read", write: "orders:write" } as const;

export const taxRatesRouter = router(
  collection({
    ...catalog,
    path: "/tax-rates",
    one: "a tax rate",
    output: taxRateOutput,
    list: [listByNameInput, listTaxRates],
    get: getTaxRate,
    create: [createTaxRateInput, createTaxRate],
    update: [updateTaxRateInput, updateTaxRate],
    delete: deleteTaxRate,
    deleteSummary: "Delete a tax rate that is not in use",
  }),
);

export const addOnsRouter = router(
  collection({
    ...catalog,
    path: "/add-ons",
    one: "an add-on",
    output: addOnOutput,
    list: [listByNameInput, listAddOns],
    get: getAddOn,
    create: [createAddOnInput, createAddOn],
    update: [updateAddOnInput, updateAddOn],
    delete: deleteAddOn,
  }),
);

export const vouchersRouter = router(
  collection({
    ...orders,
    path: "/vouchers",
    one: "a voucher",
    output: voucherOutput,
    list: [listVouchersInput, listVouchers],
    get: getVoucher,
    create: [createVoucherInput, createVoucher],
    update: [updateVoucherInput, updateVoucher],
    delete: deleteVoucher,
  }),
);

export const passesRouter = router(
  collection({
    ...orders,
    path: "/passes",
    one: "a pass",
    output: passOutput,
    list: [listPassesInput, listPasses],
    get: getPass,
    create: [createPassInput, createPass],
    update: [updatePassInput, updatePass],
    delete: deletePass,
  }),
);
