import Stripe from "stripe";
import { assertMayCallOutside } from "./open-transaction";

const client = Stripe.createNodeHttpClient();

/** Stripe's own HTTP client, refusing inside a transaction as the other outbound clients do. */
export const stripeHttpClient: Stripe.HttpClient = {
  getClientName: () => client.getClientName(),
  makeRequest(...request) {
    assertMayCallOutside("Stripe");
    return client.makeRequest(...request);
  },
};
