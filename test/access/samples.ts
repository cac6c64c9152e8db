import type { WaitlistEntry } from "@/lib/schemas/waitlist";
import { CLIENT, TENANT_ID } from "@/scripts/stand-ins/people";
import { systemScope } from "@/server/auth/scope";
import { sealCpr } from "@/server/customers/cpr";
import { inviteOwner } from "@/server/organizations/invitations";
import { db } from "@/server/platform/database";
import { randomToken } from "@/server/platform/secrets";
import { keepSecret } from "@/server/sign-in/mailed-secrets";
import { makeResetLink } from "@/server/sign-in/passwords";
import { type Fields, succeeded } from "../support/api";
import { sampleInputs } from "../support/sample-requests";
import { guest, Shop } from "../support/shop";
import { newEmail, PASSWORD } from "../support/sign-in";
import { type Staff, staffOf, tokenIn } from "../support/staff";

type Inputs = Record<string, Fields>;

const each = (router: string, names: string[], input: Fields): Inputs =>
  Object.fromEntries(names.map((name) => [`${router}.${name}`, input]));

/** Points the REST samples at the shop's own location, member of staff and booked customer. */
function aimed(inputs: Inputs, ids: Record<string, string>): Inputs {
  const at = ([noun, id]: [string, string]) => ({
    ...each(noun, noun === "customers" ? ["get", "maskedCpr", "revealCpr"] : ["get", "delete", "restore"], { id }),
    [`${noun}.update`]: { ...inputs[`${noun}.update`], id },
  });
  return Object.assign(inputs, ...Object.entries(ids).map(at));
}

async function publicInputs(shop: Shop, portalId: unknown, manageUrl: string, colleague: Staff): Promise<Inputs> {
  const { timeZone, slug } = shop;
  const [visit, startsAt, holdToken] = [{ portalId, ...shop.visit }, shop.at("14:00"), "a visitor's token for holds"];
  const token = tokenIn(manageUrl);
  const invitation = tokenIn(await inviteOwner(db(), systemScope(shop.organizationId), newEmail()));
  const registration = { token: `link ${slug}`, organizationName: "New", slug: "new", country: "DK", currency: "DKK" };
  await keepSecret(db(), "REGISTRATION", newEmail(), registration.token, 60);
  return {
    ...each("portal", ["month", "previewMonth"], { ...visit, timeZone }),
    "portal.hold": { ...visit, startsAt, token: holdToken },
    "portal.series": { ...visit, startsAt, repeat: { frequency: "WEEKLY", count: 2 } },
    "portal.release": { portalId, token: holdToken },
    "portal.book": { ...visit, startsAt, timeZone, holdToken, customer: guest() },
    ...each("manage", ["get", "calendarFile", "cancel"], { token }),
    "manage.month": { token, timeZone },
    "manage.move": { token, startsAt },
    "organization.completeFirstRun": { ...registration, name: "Eve", email: newEmail(), password: PASSWORD },
    "organization.acceptInvitation": { token: invitation, name: "Ida", password: PASSWORD },
    "organization.join": { token: invitation },
    "registration.request": { email: newEmail() },
    "registration.complete": registration,
    "signIn.requestCode": { email: newEmail(), audience: "STAFF" },
    "signIn.requestReset": { email: newEmail() },
    "signIn.resetPassword": { token: tokenIn(await makeResetLink(db(), colleague.email)), password: PASSWORD },
  };
}

/** For a customer who can sign in, and has a file, a place in line and an offer. */
async function customerInputs(shop: Shop, rest: Inputs, email: string): Promise<Inputs> {
  const { api } = shop;
  const fileId = (await succeeded(api.upload("card.png"))).id;
  await api.change("/organization", { customerFields: [{ key: "card", type: "IMAGE", label: "Card" }] });
  const { id: customerId } = await api.create("/customers", { firstName: "Pat", email, answers: { card: fileId } });
  await db().user.create({ data: { email, name: "Pat", customers: { connect: { id: customerId } } } });
  const { customerId: other, ...wish } = rest["waitlistEntries.create"]!;
  const { id } = await api.create("/waitlist-entries", { ...wish, customerId });
  const { offer } = await api.read<WaitlistEntry>(`/waitlist-entries/${rest["waitlistEntries.get"]!.id}`);
  const token = tokenIn(offer!.url);
  const unsubscribeToken = randomToken();
  const letter = { recipient: email, subject: "News", text: "News", html: "", invitation: "", queuedAt: new Date(0) };
  await db().message.create({
    data: {
      ...letter,
      organizationId: shop.organizationId,
      customerId,
      unsubscribeToken,
      key: unsubscribeToken,
      kind: "CAMPAIGN",
      status: "SENT",
    },
  });
  const { id: portalId } = await api.create("/portals", { name: "Codes", slug: "codes", verifiesGuests: true });
  return {
    ...each("subscription", ["get", "end"], { token: unsubscribeToken }),
    "account.saveProfile": { customerId, firstName: "Pat" },
    "account.upload": { customerId, name: "card.png" },
    "account.file": { customerId, fileId },
    "waitlist.join": { ...wish, portalId, customer: { firstName: "Pat", email } },
    "waitlist.leave": { customerId, id },
    ...each("offer", ["get", "accept", "decline"], { token }),
    "offer.upload": { token, name: "photo.png" },
    "portal.upload": { portalId, name: "photo.png" },
    "portal.requestCode": { portalId, email, holdToken: "a visitor's token for holds" },
  };
}

/** A shop with one of everything, and a sound input for each procedure that takes one. */
export async function furnishedShop() {
  const shop = await Shop.open();
  const { organizationId, locationId, staffId, serviceId } = shop;
  const [owner, colleague] = [await staffOf(shop, "OWNER"), await staffOf(shop, "USER")];
  const rest = await sampleInputs(shop);
  const customerId = rest["bookings.create"]!.customerId as string;
  const fileId = (await succeeded(shop.api.upload("photo.png"))).id;
  await shop.changeService({ fields: [{ key: "photo", type: "IMAGE", label: "Photo" }] });
  const booking = await shop.booked("09:00", { customerId, answers: { photo: fileId } });
  const customerEmail = newEmail();
  await db().customer.update({
    where: { id: customerId },
    data: { sealedCpr: sealCpr(systemScope(organizationId), "0101901234") },
  });
  const invited = { email: newEmail(), role: "USER" };
  await succeeded(owner.call("invitations.create", invited));
  const { id: invitationId } = await db().invitation.findFirstOrThrow({ where: { email: invited.email } });
  const key = await db().apiKey.findFirstOrThrow({ where: { organizationId } });
  const identity = await db().identity.create({
    data: { userId: owner.id, method: "GOOGLE", subject: owner.id, label: "Google" },
  });
  const empty = await db().organization.create({ data: { name: "Empty", slug: `empty-${shop.slug}` } });
  const rule = { claim: "GROUP", value: "staff", role: null, customerTypeId: rest["customerTypes.get"]!.id };

  const inputs: Inputs = {
    ...aimed(rest, { locations: locationId, resources: staffId, customers: customerId }),
    ...(await publicInputs(shop, rest["portals.get"]!.id, booking.manageUrl, colleague)),
    ...(await customerInputs(shop, rest, customerEmail)),
    "bookings.fields": { id: booking.id },
    "bookings.cancellationTerms": { id: booking.id },
    "uploads.get": { id: fileId },
    "manage.file": { token: tokenIn(booking.manageUrl), fileId },

    "apiKeys.create": { name: "Website", scopes: ["*"] },
    ...each("apiKeys", ["rotate", "revoke"], { id: key.id }),
    "operator.apiKeys": { id: organizationId },
    "operator.setKeyRates": { id: organizationId, keyId: key.id, requestsPerMinute: 10, requestsPerSecond: null },
    "bookings.undoMove": { id: rest["bookings.get"]!.id },
    "members.list": {},
    "members.ofResource": { id: staffId },
    "members.update": { id: colleague.id, role: "USER", locationIds: [locationId] },
    "members.remove": { id: colleague.id },
    "invitations.create": { email: newEmail(), role: "RESOURCE", resourceId: staffId },
    ...each("invitations", ["resend", "revoke"], { id: invitationId }),
    "audit.list": { limit: 100 },
    "help.send": { subject: "Hours", message: "How do I close on Fridays?" },
    "operator.updateInstallation": { registrationOpen: false },
    "operator.organizations": {},
    "operator.createOrganization": { name: "New", slug: "new", ownerEmail: newEmail() },
    "operator.inviteOwner": { id: empty.id, email: newEmail() },
    "operator.setQuotas": { id: organizationId, maxBookingsPerMonth: null, maxMembers: 5, apiAccess: true },
    "operator.setSuspended": { id: organizationId, suspended: true },
    ...each("login", ["get", "signOut", "signOutEverywhere"], { audience: "STAFF" }),
    "login.unlink": { audience: "STAFF", id: identity.id },
    "login.rename": { name: "Kim" },
    "login.changePassword": { currentPassword: PASSWORD, password: PASSWORD },
    "signInProviders.save": { method: "AZURE_AD", tenantId: TENANT_ID, ...CLIENT, rules: [rule], onlyMatching: false },
    "signInProviders.remove": { method: "AZURE_AD" },
  };
  return { shop, owner, inputs, customerEmail, atMainStreet: [locationId, staffId, serviceId, customerId, booking.id] };
}
