import {
  createLoader,
  createSerializer,
  type inferParserType,
  parseAsArrayOf,
  parseAsInteger,
  parseAsString,
  parseAsStringLiteral,
} from "nuqs/server";
import { durationsOf } from "@/lib/durations";
import { LIMITS } from "@/lib/limits";
import { listPrice } from "@/lib/list-price";
import { type Money, totalPrice } from "@/lib/money";
import { commonMeetingTypes, MEETING_TYPES, type MeetingType, type TypeRules } from "@/lib/routing";
import type { PortalVisit } from "@/lib/schemas/portal-booking";
import { type Branch, type Offer, offerFor, type Provider, type Storefront } from "@/lib/storefront";
import { parseAsInstant } from "@/lib/url-parsers";
import { CALENDAR_PARAMS } from "./calendar-params";

/** Every choice lives in the address, so that Back, reload and a shared link all work. */
export const CHOICE_PARAMS = {
  /** The customer type. */
  as: parseAsString,
  location: parseAsString,
  services: parseAsArrayOf(parseAsString),
  /** Set while a further service is being picked. */
  adding: parseAsString,
  meeting: parseAsStringLiteral(MEETING_TYPES),
  who: parseAsString,
  minutes: parseAsInteger,
  seats: parseAsInteger,
  time: parseAsInstant,
  /** Set where that time is full, and is to be waited for: by itself, or with the rest of its day. */
  wait: parseAsStringLiteral(["time", "day"]),
  /** Set while a member signs in to see what is for members only. */
  member: parseAsString,
  /** Set while the cart is shown. */
  cart: parseAsString,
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
const AT_MEETING = { ...AT_WHO, meeting: null };
const AT_SERVICE = { ...AT_MEETING, services: null, adding: null, minutes: null, seats: null };
const AT_LOCATION = { ...AT_SERVICE, location: null };
export const BACK_TO = {
  time: AT_TIME,
  who: AT_WHO,
  meeting: AT_MEETING,
  service: AT_SERVICE,
  location: AT_LOCATION,
  type: { ...AT_LOCATION, as: null },
};

/** The storefront as one type of customer has it. */
export interface Outlook {
  /** Those that have anything to book. */
  types: TypeRules[];
  type: TypeRules | undefined;
  branches: Branch[];
}

export interface Basket {
  branch: Branch;
  offers: Offer[];
  meetingTypes: MeetingType[];
  /** Unknown until it is chosen. */
  meetingType: MeetingType | undefined;
  /** Whether a service group can step in for the branch. */
  hasTeam: boolean;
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

type Step =
  | { step: "type" }
  | { step: "location" }
  | { step: "service"; branch: Branch }
  | ({ step: "addition" | "meeting" | "who" } & Basket)
  | ({ step: "time" } & Order)
  | ({ step: "details" | "wait"; startsAt: string } & Order);

export type Stage = Step & Outlook;

function onlyOne<Item>(items: Item[]): Item | undefined {
  return items.length === 1 ? items[0] : undefined;
}

function commonProviderIds([first, ...others]: Offer[]): string[] {
  return first?.providerIds.filter((id) => others.every((offer) => offer.providerIds.includes(id))) ?? [];
}

/** Classes, and lengths that the customer chooses, are booked alone. */
function canShareVisit(offers: Offer[]): boolean {
  const chainable = offers.every((offer) => offer.maxSeats === 1 && !offer.durationChoice);
  const meetAlike = MEETING_TYPES.some((type) => offers.every(({ meetingTypes }) => meetingTypes.includes(type)));
  const costAlike = new Set(offers.flatMap(({ currency }) => currency ?? [])).size <= 1;
  return (
    chainable &&
    meetAlike &&
    costAlike &&
    offers.length <= LIMITS.servicesInVisit &&
    commonProviderIds(offers).length > 0
  );
}

function chosenOffers(branch: Branch, serviceIds: string[] | null): Offer[] {
  if (branch.offers.length === 1) return branch.offers;
  const offers = [...new Set(serviceIds)].flatMap((id) => branch.offers.filter((offer) => offer.serviceId === id));
  return offers.length > 1 && !canShareVisit(offers) ? [] : offers;
}

function basketOf(
  storefront: Storefront,
  { type }: Outlook,
  branch: Branch,
  offers: Offer[],
  choices: Choices,
): Basket {
  const alone = onlyOne(offers);
  const lengthOf = (all: Offer[]) => all.reduce((sum, offer) => sum + (offer.durationMinutes ?? NaN), 0);
  const isTooLong = (minutes: number) => minutes > (type?.maxDurationMinutes ?? Infinity);
  const usualMinutes = lengthOf(offers);
  const durations = (alone?.durationChoice ? [...new Set([...durationsOf(alone.durationChoice), usualMinutes])] : [])
    .filter((minutes) => !isTooLong(minutes))
    .sort((a, b) => a - b);
  const meetingTypes = commonMeetingTypes(storefront.meetingLabels, offers);
  const meetingType = onlyOne(meetingTypes) ?? meetingTypes.find((one) => one === choices.meeting);
  const maxSeats = alone?.maxSeats ?? 1;
  const seats = Math.min(Math.max(choices.seats ?? 1, 1), maxSeats);
  const minutes =
    durations.find((one) => one === choices.minutes) ??
    (isTooLong(usualMinutes) ? durations.at(-1) : usualMinutes || undefined);
  const providerIds = offers.some((offer) => offer.assignment === "COMBINED") ? [] : commonProviderIds(offers);
  return {
    branch,
    offers,
    meetingTypes,
    meetingType,
    hasTeam: offers.every(({ teams }) => teams.some((team) => meetingType && team.meetingTypes.includes(meetingType))),
    providers: providerIds.flatMap((id) => storefront.providers.find((provider) => provider.id === id) ?? []),
    additions: branch.offers.filter(
      (offer) =>
        !offers.includes(offer) && canShareVisit([...offers, offer]) && !isTooLong(lengthOf([...offers, offer])),
    ),
    minutes,
    durations,
    seats,
    maxSeats,
    price: totalPrice(
      offers.map((offer) => listPrice({ ...offer, durationMinutes: minutes }, seats)),
      1,
    ),
  };
}

export function allowsAnyone({ offers, providers, hasTeam }: Basket): boolean {
  const hasPool = hasTeam || providers.some(({ onlyExplicit }) => !onlyExplicit);
  return hasPool && offers.every((offer) => offer.assignment !== "NONE");
}

/** A branch's only advisor is still a choice where a team stands behind them, or they are booked by name only. */
export function asksWho(basket: Basket): boolean {
  const [first, second] = basket.providers;
  return Boolean(second ?? first?.onlyExplicit) || (first !== undefined && basket.hasTeam && allowsAnyone(basket));
}

export function outlookOf({ branches: all, customerTypes }: Storefront, chosenId: string | null): Outlook {
  const branchesFor = (type: TypeRules | undefined) =>
    all
      .map((branch) => ({ ...branch, offers: branch.offers.flatMap((offer) => offerFor(offer, type)) }))
      .filter(({ offers }) => offers.length > 0);
  const types = customerTypes.filter((type) => branchesFor(type).length > 0);
  const type = onlyOne(types) ?? types.find(({ id }) => id === chosenId);
  return { types, type, branches: branchesFor(type) };
}

function openStep(storefront: Storefront, outlook: Outlook, choices: Choices, ownZone?: string): Step {
  const { types, type, branches } = outlook;
  if (!type && types.length > 0) return { step: "type" };
  const branch = onlyOne(branches) ?? branches.find(({ slug }) => slug === choices.location);
  if (!branch) return { step: "location" };
  const offers = chosenOffers(branch, choices.services);
  if (offers.length === 0) return { step: "service", branch };

  const basket = basketOf(storefront, outlook, branch, offers, choices);
  if (choices.adding && basket.additions.length > 0) return { step: "addition", ...basket };
  const { meetingType } = basket;
  if (!meetingType) return { step: "meeting", ...basket };
  const provider = basket.providers.find(({ id }) => id === choices.who || !asksWho(basket));
  const anyoneWillDo = basket.providers.length === 0 || (choices.who === ANYONE && allowsAnyone(basket));
  if (!provider && !anyoneWillDo) return { step: "who", ...basket };

  const visit = {
    portalId: storefront.portalId,
    locationId: branch.id,
    serviceIds: offers.map((offer) => offer.serviceId),
    resourceIds: provider && (asksWho(basket) || !allowsAnyone(basket)) ? [provider.id] : [],
    durationMinutes: basket.durations.length > 0 ? basket.minutes : undefined,
    seats: basket.seats,
    meetingType,
    customerTypeId: type?.id,
  };
  const isRemote = meetingType === "ONLINE" || meetingType === "TELEPHONE";
  const order = {
    ...basket,
    provider,
    visit,
    timeZone: choices.zone ?? (isRemote ? ownZone : undefined) ?? branch.timeZone,
  };
  if (!choices.time) return { step: "time", ...order };
  return { step: choices.wait ? "wait" : "details", startsAt: choices.time, ...order };
}

/**
 * The first step that is still open. A step with one choice is skipped, and a choice no longer on offer is asked anew.
 * `ownZone` is the visitor's, which only their browser knows.
 */
export function stageOf(storefront: Storefront, choices: Choices, ownZone?: string): Stage {
  const outlook = outlookOf(storefront, choices.as);
  return { ...outlook, ...openStep(storefront, outlook, choices, ownZone) };
}

/** The nearest earlier step at which there was something to choose. */
export function stepBack(stage: Stage): Partial<Choices> | undefined {
  if (stage.step === "type") return undefined;
  if ("startsAt" in stage) return BACK_TO.time;
  if (stage.step === "addition") return { adding: null };
  if (stage.step === "time" && asksWho(stage)) return BACK_TO.who;
  if ("offers" in stage && stage.step !== "meeting" && stage.meetingTypes.length > 1) return BACK_TO.meeting;
  if ("offers" in stage && stage.branch.offers.length > 1) return BACK_TO.service;
  if ("branch" in stage && stage.branches.length > 1) return BACK_TO.location;
  return stage.types.length > 1 ? BACK_TO.type : undefined;
}
