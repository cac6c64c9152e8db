import type { CustomField } from "@/lib/schemas/custom-fields";
import type { LegalDocument, Portal } from "@/lib/schemas/portals";
import type { Resource } from "@/lib/schemas/resources";
import type { DurationChoice, Service } from "@/lib/schemas/services";
import { forCustomers } from "./custom-fields";
import type { Tariff } from "./list-price";
import type { Money } from "./money";
import { allows, type MeetingLabel, type MeetingType, type TypeRules, typesOpenTo } from "./routing";

/** A service as it is sold at one location. */
export interface Offer extends Pick<
  Service,
  "name" | "description" | "assignment" | "fields" | "cancelNoticeMinutes" | "maxSeriesLength" | "meetingTypes"
> {
  serviceId: string;
  category: string | null;
  durationMinutes?: number;
  durationChoice: DurationChoice | null;
  price?: Money | null;
  /** Of a price above zero. Visitors get it only where services differ in it, since one visit can have only one. */
  currency?: string;
  pricePer?: Tariff["pricePer"];
  /** Set where the price follows a length that the customer chooses. */
  priceUnitMinutes?: number | null;
  /** There is more to choose, or to pay, than its price shows. */
  needsCart?: boolean;
  hasWaitlist: boolean;
  /** Above 1 where several people can book the same time. */
  maxSeats: number;
  /** Where staff cannot be chosen these are mere numbers, which tell only what can share a visit. */
  providerIds: string[];
  /** For each of those, the customer types that they are qualified for. Empty for all. */
  providerTypeIds: string[][];
  /** The service groups that can step in. */
  teams: { meetingTypes: MeetingType[]; triggerTypeIds: string[]; servedTypeIds: string[] }[];
  /** The customer types that it is too long for, since its length may be kept from visitors. */
  tooLongFor?: string[];
  /** Whom it is restricted to. Visitors are not told. */
  communityIds?: string[];
}

export interface Branch {
  id: string;
  slug: string;
  name: string;
  address: string | null;
  timeZone: string;
  offers: Offer[];
}

export type Provider = Pick<Resource, "id" | "name" | "kind" | "title" | "photoId"> & { onlyExplicit?: boolean };

/** All that any of an organization's portals could show. */
export interface Catalog {
  organizationName: string;
  organizationSlug: string;
  suspended: boolean;
  customerFields: CustomField[];
  branches: Branch[];
  providers: Provider[];
  /** In a storefront, only those that the visitor can book as. */
  customerTypes: TypeRules[];
  meetingLabels: MeetingLabel[];
  staffWord: string | null;
}

export type Branding = Pick<Portal, "logoId" | "logoHeight" | "color" | "customCss">;

export type Terms = Pick<LegalDocument, "id" | "title" | "url">[];

/** What a portal's form asks for, beyond its services' own fields. */
export interface Questions extends Pick<
  Portal,
  "fields" | "requiresEmail" | "verifiesGuests" | "allowsAttendees" | "needsApproval" | "forPartners"
> {
  customerFields: CustomField[];
  terms: Terms;
}

/** All that a visitor may know of an organization. */
export interface Storefront
  extends Omit<Catalog, "customerFields">, Pick<Portal, "url" | "welcomeText" | "showsBusinessPage"> {
  portalId: string;
  portalName: string;
  hasCart: boolean;
  branding: Branding;
  questions: Questions;
  /** Whether a member of some community, or a customer of some type, would be shown more. */
  hasMoreForMembers: boolean;
}

export function brandingOf({ logoId, logoHeight, color, customCss }: Branding): Branding {
  return { logoId, logoHeight, color, customCss };
}

export function termsOf(documents: Terms): Terms {
  return documents.map(({ id, title, url }) => ({ id, title, url }));
}

/** A service is open to all, or to the members of any one of its communities. */
export function admits({ communityIds = [] }: Pick<Offer, "communityIds">, memberOf: readonly string[]): boolean {
  return communityIds.length === 0 || communityIds.some((id) => memberOf.includes(id));
}

function isTooLong(offer: Offer, type: TypeRules): boolean {
  const shortest = offer.durationChoice?.minMinutes ?? offer.durationMinutes ?? 0;
  return offer.tooLongFor?.includes(type.id) ?? shortest > (type.maxDurationMinutes ?? Infinity);
}

/** Where staff cannot be chosen, those who are booked by name only cannot be had. */
function withoutUnnamed(offer: Offer, { providers }: Catalog): Offer {
  const isPooled = (_: unknown, index: number) =>
    !providers.find(({ id }) => id === offer.providerIds[index])?.onlyExplicit;
  if (offer.assignment === "COMBINED") return offer;
  return {
    ...offer,
    providerIds: offer.providerIds.filter(isPooled),
    providerTypeIds: offer.providerTypeIds.filter(isPooled),
  };
}

function shownOffer(offer: Offer, portal: Portal, { providers, branches }: Catalog, types: TypeRules[]): Offer {
  const { currency, durationMinutes, price, pricePer, priceUnitMinutes, needsCart, communityIds, ...rest } = offer;
  const meetsAnother = ({ offers }: Branch) => offers.some((other) => other.currency && other.currency !== currency);
  const anonymous = {
    assignment: "BALANCED" as const,
    providerIds: offer.providerIds.map((id) => String(providers.findIndex((provider) => provider.id === id))),
  };
  return {
    ...rest,
    fields: forCustomers(offer.fields),
    tooLongFor: types.filter((type) => isTooLong(offer, type)).map(({ id }) => id),
    // A length that the customer chooses cannot be kept from them.
    ...((portal.showsDurations || offer.durationChoice) && { durationMinutes }),
    ...(portal.showsPrices && { price, pricePer, priceUnitMinutes, needsCart }),
    ...(currency && branches.some(meetsAnother) && { currency }),
    ...(!portal.allowsStaffChoice && anonymous),
  };
}

/** What is known of a visitor who has signed in. */
export interface Standing {
  memberOf?: string[];
  customerTypeId?: string | null;
}

/** The offer as one type of customer has it, if they have it at all. */
export function offerFor(offer: Offer, type: TypeRules | undefined): Offer[] {
  const serves = (typeIds: string[] = []) => !type || allows(typeIds, type.id);
  const providerIds = offer.providerIds.filter((_, index) => serves(offer.providerTypeIds[index]));
  const teams = offer.teams.filter((team) => allows(team.triggerTypeIds, type?.id) && serves(team.servedTypeIds));
  const meetingTypes = offer.meetingTypes.filter(
    (one) => providerIds.length > 0 || teams.some((team) => team.meetingTypes.includes(one)),
  );

  const isSeen =
    allows(type?.serviceIds ?? [], offer.serviceId) && !(type && isTooLong(offer, type)) && meetingTypes.length > 0;
  return isSeen ? [{ ...offer, providerIds, providerTypeIds: [], teams, meetingTypes }] : [];
}

/** Leaves out what the portal does not list or has switched off. The editor's preview calls it too. */
export function storefrontOf(
  catalog: Catalog,
  portal: Portal,
  { memberOf = [], customerTypeId }: Standing = {},
): Storefront {
  const open = typesOpenTo(catalog.customerTypes, portal.customerTypeIds, customerTypeId);
  const isFor = (types: TypeRules[], offer: Offer) =>
    (types.length > 0 ? types : [undefined]).some((type) => offerFor(offer, type).length > 0);
  const isShown = (offer: Offer) => admits(offer, memberOf) && isFor(open, offer);
  const couldBe = portal.customerTypeIds.length === 1 || customerTypeId ? open : catalog.customerTypes;
  const { customerFields, ...organization } = catalog;
  const { requiresEmail, verifiesGuests, allowsAttendees, needsApproval, forPartners } = portal;

  const listed = catalog.branches
    .filter(({ id }) => allows(portal.locationIds, id))
    .map((branch) => ({
      ...branch,
      offers: branch.offers
        .filter(({ serviceId }) => allows(portal.serviceIds, serviceId))
        .map((offer) => (portal.allowsStaffChoice ? offer : withoutUnnamed(offer, catalog))),
    }));
  const branches = listed
    .map((branch) => ({
      ...branch,
      offers: branch.offers.filter(isShown).map((offer) => shownOffer(offer, portal, catalog, open)),
    }))
    .filter(({ offers }) => offers.length > 0);
  const offering = new Set(branches.flatMap(({ offers }) => offers.flatMap((offer) => offer.providerIds)));
  return {
    ...organization,
    customerTypes: open,
    portalId: portal.id,
    portalName: portal.name,
    hasCart: portal.showsPrices,
    url: portal.url,
    welcomeText: portal.welcomeText,
    showsBusinessPage: portal.showsBusinessPage,
    branding: brandingOf(portal),
    hasMoreForMembers:
      !forPartners && listed.some(({ offers }) => offers.some((offer) => !isShown(offer) && isFor(couldBe, offer))),
    questions: {
      ...{ requiresEmail, verifiesGuests, allowsAttendees, needsApproval, forPartners },
      fields: forCustomers(portal.fields),
      customerFields: forCustomers(customerFields),
      terms: termsOf(portal.legalDocuments),
    },
    branches,
    providers: catalog.providers.filter(({ id }) => offering.has(id)),
  };
}
