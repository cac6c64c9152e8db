import {
  createLoader,
  createSerializer,
  parseAsArrayOf,
  parseAsInteger,
  parseAsString,
  parseAsStringLiteral,
  type inferParserType,
} from "nuqs/server";
import { durationsOf } from "@/lib/durations";
import { LIMITS } from "@/lib/limits";
import { totalPrice, type Money } from "@/lib/money";
import type { PortalVisit } from "@/lib/schemas/portal-booking";
import type { Branch, Offer, Provider, Storefront } from "@/lib/storefront";
import { parseAsInstant } from "@/lib/url-parsers";
import { CALENDAR_PARAMS } from "./calendar-params";

/** Every choice lives in the address, so that Back, reload and a shared link all work. */
export const CHOICE_PARAMS = {
  location: parseAsString,
  services: parseAsArrayOf(parseAsString),
  /** Set while a further service is being picked. */
  adding: parseAsString,
  who: parseAsString,
  minutes: parseAsInteger,
  seats: parseAsInteger,
  time: parseAsInstant,
  /** Set where that time is full, and is to be waited for: by itself, or with the rest of its day. */
  wait: parseAsStringLiteral(["time", "day"]),
  /** Set while a member signs in to see what is for members only. */
  member: parseAsString,
  ...CALENDAR_PARAMS,
};

export type Choices = inferParserType<typeof CHOICE_PARAMS>;

export const loadChoices: (search: Record<string, string | string[] | undefined>) => Choices =
  createLoader(CHOICE_PARAMS);
export const withChoices: (search: URLSearchParams, choices: Partial<Choices>) => string =
  createSerializer(CHOICE_PARAMS);

export const ANYONE = "anyone";

/** What to clear to stand at each step again. */
const AT_TIME = { time: null, wait: null };
const AT_WHO = { ...AT_TIME, who: null, month: null, date: null };
const AT_SERVICE = { ...AT_WHO, services: null, adding: null, minutes: null, seats: null };
export const BACK_TO = { time: AT_TIME, who: AT_WHO, service: AT_SERVICE, location: { ...AT_SERVICE, location: null } };

export interface Basket {
  branch: Branch;
  offers: Offer[];
  /** Those who can be asked for by name. */
  providers: Provider[];
  /** What can follow in the same visit. */
  additions: Offer[];
  /** Unknown where the portal shows no durations. */
  minutes: number | undefined;
  /** Empty where the length is fixed. */
  durations: number[];
  seats: number;
  maxSeats: number;
  price: Money | null;
}

export interface Order extends Basket {
  provider: Provider | undefined;
  timeZone: string;
  visit: PortalVisit;
}

export type Stage =
  | { step: "location" }
  | { step: "service"; branch: Branch }
  | ({ step: "addition" | "who" } & Basket)
  | ({ step: "time" } & Order)
  | ({ step: "details" | "wait"; startsAt: string } & Order);

function onlyOne<Item>(items: Item[]): Item | undefined {
  return items.length === 1 ? items[0] : undefined;
}

function commonProviderIds([first, ...others]: Offer[]): string[] {
  return first?.providerIds.filter((id) => others.every((offer) => offer.providerIds.includes(id))) ?? [];
}

/** Classes, and lengths that the customer chooses, are booked alone. */
function canShareVisit(offers: Offer[]): boolean {
  const chainable = offers.every((offer) => offer.maxSeats === 1 && !offer.durationChoice);
  return chainable && offers.length <= LIMITS.servicesInVisit && commonProviderIds(offers).length > 0;
}

function chosenOffers(branch: Branch, serviceIds: string[] | null): Offer[] {
  if (branch.offers.length === 1) return branch.offers;
  const offers = [...new Set(serviceIds)].flatMap((id) => branch.offers.filter((offer) => offer.serviceId === id));
  return offers.length > 1 && !canShareVisit(offers) ? [] : offers;
}

function basketOf(storefront: Storefront, branch: Branch, offers: Offer[], choices: Choices): Basket {
  const alone = onlyOne(offers);
  const usualMinutes = offers.reduce((sum, offer) => sum + (offer.durationMinutes ?? NaN), 0);
  const durations = alone?.durationChoice ? [...new Set([...durationsOf(alone.durationChoice), usualMinutes])] : [];
  const maxSeats = alone?.maxSeats ?? 1;
  const seats = Math.min(Math.max(choices.seats ?? 1, 1), maxSeats);
  const providerIds = offers.some((offer) => offer.assignment === "COMBINED") ? [] : commonProviderIds(offers);
  return {
    branch,
    offers,
    providers: providerIds.flatMap((id) => storefront.providers.find((provider) => provider.id === id) ?? []),
    additions: branch.offers.filter((offer) => !offers.includes(offer) && canShareVisit([...offers, offer])),
    minutes: durations.find((minutes) => minutes === choices.minutes) ?? (usualMinutes || undefined),
    durations: durations.sort((a, b) => a - b),
    seats,
    maxSeats,
    price: totalPrice(
      offers.map((offer) => offer.price ?? null),
      seats,
    ),
  };
}

export function allowsAnyone({ offers }: Basket): boolean {
  return offers.every((offer) => offer.assignment !== "NONE");
}

/** The first step that is still open. A step with one choice is skipped, and a choice no longer on offer is asked anew. */
export function stageOf(storefront: Storefront, choices: Choices): Stage {
  const branch = onlyOne(storefront.branches) ?? storefront.branches.find(({ slug }) => slug === choices.location);
  if (!branch) return { step: "location" };
  const offers = chosenOffers(branch, choices.services);
  if (offers.length === 0) return { step: "service", branch };

  const basket = basketOf(storefront, branch, offers, choices);
  if (choices.adding && basket.additions.length > 0) return { step: "addition", ...basket };
  const provider = onlyOne(basket.providers) ?? basket.providers.find(({ id }) => id === choices.who);
  const anyoneWillDo = basket.providers.length === 0 || (choices.who === ANYONE && allowsAnyone(basket));
  if (!provider && !anyoneWillDo) return { step: "who", ...basket };

  const visit = {
    portalId: storefront.portalId,
    locationId: branch.id,
    serviceIds: offers.map((offer) => offer.serviceId),
    resourceIds: provider ? [provider.id] : [],
    durationMinutes: basket.durations.length > 0 ? basket.minutes : undefined,
    seats: basket.seats,
  };
  const order = { ...basket, provider, visit, timeZone: choices.zone ?? branch.timeZone };
  if (!choices.time) return { step: "time", ...order };
  return { step: choices.wait ? "wait" : "details", startsAt: choices.time, ...order };
}

/** The nearest earlier step at which there was something to choose. */
export function stepBack(storefront: Storefront, stage: Stage): Partial<Choices> | undefined {
  if (stage.step === "location") return undefined;
  if ("startsAt" in stage) return BACK_TO.time;
  if (stage.step === "addition") return { adding: null };
  if (stage.step === "time" && stage.providers.length > 1) return BACK_TO.who;
  if (stage.step !== "service" && stage.branch.offers.length > 1) return BACK_TO.service;
  return storefront.branches.length > 1 ? BACK_TO.location : undefined;
}
