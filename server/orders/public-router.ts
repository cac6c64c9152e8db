import * as z from "zod";
import { type ErrorCode, VOUCHER_REFUSALS } from "@/lib/error-codes";
import {
  addToCartInput,
  byCart,
  cartOutput,
  cartVoucherInput,
  checkoutInput,
  editInCartInput,
  linkInCartInput,
  removeFromCartInput,
} from "@/lib/schemas/carts";
import { id } from "@/lib/schemas/fields";
import { documentOutput, publicOrderOutput } from "@/lib/schemas/orders";
import { byLinkToken } from "@/lib/schemas/portal-booking";
import { db } from "@/server/platform/database";
import { presentDocument } from "@/server/sales/documents";
import { readOrder } from "@/server/sales/order-record";
import { orderLinkHolder, portalCustomer, portalVisitor, router, routesUnder } from "@/server/trpc/procedures";
import { buyerView, payOrder, refreshOrder } from "./buyer";
import { addToCart, editInCart, linkInCart, removeFromCart, setCartVoucher } from "./cart/change";
import { checkOut } from "./cart/checkout";
import { showCart } from "./cart/show";

// Our own pages call these too.
const [onCart, onOrder] = [
  routesUnder("/public-portals/{portalId}/carts/{token}"),
  routesUnder("/public-orders/{token}"),
];
const takesTime: ErrorCode[] = [
  "SLOT_UNAVAILABLE",
  "SIGN_IN_REQUIRED",
  "TOO_MANY_HOLDS",
  "CART_FULL",
  "MIXED_CURRENCIES",
];

export const publicCartsRouter = router({
  get: portalVisitor("browsing")
    .meta(onCart("GET", "", "Get a cart, priced"))
    .input(byCart)
    .output(cartOutput)
    .query(({ ctx, input }) => showCart(ctx.scope, input.token)),

  add: portalCustomer("booking")
    .meta({ safeToRepeat: true })
    .meta(onCart("POST", "/items", "Hold a time, or a series, in the cart", { errors: takesTime }))
    .input(addToCartInput)
    .output(cartOutput)
    .mutation(({ ctx, input }) => addToCart(ctx.scope, input, ctx.clientAddress)),

  link: portalCustomer("booking")
    .meta({ safeToRepeat: true })
    .meta(onCart("POST", "/items/{itemId}/links", "Hold a linked service for the same time", { errors: takesTime }))
    .input(linkInCartInput)
    .output(cartOutput)
    .mutation(({ ctx, input }) => linkInCart(ctx.scope, input, ctx.clientAddress)),

  edit: portalVisitor("cart")
    .meta({ safeToRepeat: true })
    .meta(onCart("POST", "/items/{itemId}", "Set an item's add-ons, or whom it is for"))
    .input(editInCartInput)
    .output(cartOutput)
    .mutation(({ ctx, input }) => editInCart(ctx.scope, input)),

  setVoucher: portalVisitor("voucher")
    .meta({ safeToRepeat: true })
    .meta(onCart("POST", "/voucher", "Apply or remove a voucher", { errors: [...VOUCHER_REFUSALS, "CART_EMPTY"] }))
    .input(cartVoucherInput)
    .output(cartOutput)
    .mutation(({ ctx, input }) => setCartVoucher(ctx.scope, input)),

  checkOut: portalCustomer("booking")
    .meta(
      onCart("POST", "/checkout", "Order all that is in the cart", {
        creates: true,
        whenExisting: "The cart has been checked out already.",
        errors: [
          "SLOT_UNAVAILABLE",
          "SIGN_IN_REQUIRED",
          "PRICE_CHANGED",
          "ALREADY_BOOKED",
          "CART_EMPTY",
          ...VOUCHER_REFUSALS,
        ],
      }),
    )
    .input(checkoutInput)
    .output(publicOrderOutput)
    .mutation(async ({ ctx, input }) => {
      const { orderId, existing } = await checkOut(ctx.scope, input);
      ctx.reply.existing = existing;
      return buyerView(orderId);
    }),

  remove: portalVisitor("cart")
    .meta({ safeToRepeat: true })
    .meta(onCart("POST", "/remove", "Take items out, and give up their times"))
    .input(removeFromCartInput)
    .output(cartOutput)
    .mutation(({ ctx, input }) => removeFromCart(ctx.scope, input)),

  clear: portalVisitor("cart")
    .meta(onCart("DELETE", "", "Empty the cart"))
    .input(byCart)
    .mutation(async ({ ctx, input }) => void (await removeFromCart(ctx.scope, input))),
});

export const publicOrdersRouter = router({
  get: orderLinkHolder("browsing")
    .meta(onOrder("GET", "", "Get an order by its token"))
    .input(byLinkToken)
    .output(publicOrderOutput)
    .query(({ ctx }) => buyerView(ctx.orderId)),

  /** With its portal's look. */
  page: orderLinkHolder("browsing")
    .input(byLinkToken)
    .query(({ ctx }) => buyerView(ctx.orderId)),

  pay: orderLinkHolder("booking")
    .meta({ callsOutside: true, safeToRepeat: true })
    .meta(onOrder("POST", "/pay", "Get Stripe's page for paying it", { errors: ["PAYMENT_UNAVAILABLE"] }))
    .input(byLinkToken)
    .output(z.object({ url: z.string().nullable().describe("Null where nothing can be paid now.") }))
    .mutation(({ ctx }) => payOrder(ctx.scope, ctx.orderId)),

  refresh: orderLinkHolder("booking")
    .meta({ callsOutside: true, safeToRepeat: true })
    .meta(onOrder("POST", "/refresh", "Get it, after asking Stripe whether it is paid"))
    .input(byLinkToken)
    .output(publicOrderOutput)
    .mutation(({ ctx }) => refreshOrder(ctx.orderId)),

  document: orderLinkHolder("browsing")
    .meta(onOrder("GET", "/documents/{documentId}", "Get a receipt or an invoice"))
    .input(byLinkToken.extend({ documentId: id }))
    .output(documentOutput)
    .query(async ({ ctx, input }) => presentDocument(await readOrder(db(), ctx.orderId), input.documentId)),
});
