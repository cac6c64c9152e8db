import { randomUUID } from "node:crypto";
import { succeeded, type Fields } from "./api";
import { browse } from "./browser";
import { guest, type Shop } from "./shop";

/** Someone on a portal of the shop, with the hold token that the page makes for them. */
export class Visitor {
  readonly token = randomUUID();
  readonly customer = guest();

  private constructor(
    private readonly shop: Shop,
    readonly portalId: string,
  ) {}

  static async of(shop: Shop, portal?: Fields): Promise<Visitor> {
    return new Visitor(shop, (await shop.api.create("/portals", { name: "Book", slug: randomUUID(), ...portal })).id);
  }

  /** Someone else on the same portal. */
  another(): Visitor {
    return new Visitor(this.shop, this.portalId);
  }

  get visit() {
    return { portalId: this.portalId, ...this.shop.visit };
  }

  month(fields?: Fields) {
    return browse("portal.month", { ...this.visit, timeZone: this.shop.timeZone, holdToken: this.token, ...fields });
  }

  hold(when: string, fields?: Fields) {
    return browse("portal.hold", { ...this.visit, startsAt: this.shop.at(when), token: this.token, ...fields });
  }

  book(when: string, fields?: Fields) {
    const { shop, customer, token: holdToken } = this;
    const time = { startsAt: shop.at(when), timeZone: shop.timeZone };
    return browse("portal.book", { ...this.visit, ...time, customer, holdToken, ...fields });
  }

  /** Gives the token of the manage link. */
  async booked(when: string, fields?: Fields): Promise<string> {
    return (await succeeded(this.book(when, fields))).managePath.replace("/manage/", "");
  }
}
