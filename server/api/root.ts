import { accountRouter } from "@/server/accounts/router";
import { auditRouter } from "@/server/audit/router";
import { appointmentsRouter, seriesRouter } from "@/server/bookings/desk-router";
import { manageRouter } from "@/server/bookings/manage-router";
import { portalRouter } from "@/server/bookings/portal-router";
import { publicBookingsRouter, publicPortalsRouter } from "@/server/bookings/public-router";
import { bookingsRouter, holdsRouter } from "@/server/bookings/router";
import { calendarConnectionsRouter, calendarFeedsRouter } from "@/server/calendars/router";
import { campaignsRouter, campaignTemplatesRouter, subscriptionRouter } from "@/server/campaigns/router";
import {
  categoriesRouter,
  directoryProcedure,
  labelsRouter,
  locationsRouter,
  resourcesRouter,
  servicesRouter,
} from "@/server/catalog/router";
import {
  crmConnectionsRouter,
  crmMappingsRouter,
  crmRunsRouter,
  entityDefinitionsRouter,
  entityPatternsRouter,
} from "@/server/crm/router";
import { customerCareRouter } from "@/server/customer-care/router";
import { communitiesRouter, customersRouter } from "@/server/customers/router";
import { channelsRouter, messagesRouter, messageTemplatesRouter } from "@/server/messaging/router";
import { helpRouter, operatorRouter, registrationRouter } from "@/server/operator/router";
import { publicCartsRouter, publicOrdersRouter } from "@/server/orders/public-router";
import { ordersRouter, stripeAccountRouter } from "@/server/orders/router";
import { apiKeysRouter, invitationsRouter, membersRouter, organizationRouter } from "@/server/organizations/router";
import { legalDocumentsRouter, portalsRouter } from "@/server/portals/router";
import { reportsRouter } from "@/server/reports/router";
import {
  competenceGroupsRouter,
  customerTypesRouter,
  groupMembershipsRouter,
  serviceGroupsRouter,
} from "@/server/routing/router";
import { addOnsRouter, passesRouter, taxRatesRouter, vouchersRouter } from "@/server/sales/router";
import { availabilityRouter } from "@/server/schedules/router";
import {
  allocationsRouter,
  blocksRouter,
  closingDaysRouter,
  dateOverridesRouter,
  recurringBlocksRouter,
} from "@/server/schedules/rules-router";
import { loginRouter, signInProvidersRouter, signInRouter } from "@/server/sign-in/router";
import {
  bookingExportsRouter,
  customerExportsRouter,
  externalIdsRouter,
  importsRouter,
  organizationExportsRouter,
} from "@/server/transfers/router";
import { router } from "@/server/trpc/procedures";
import { uploadsRouter } from "@/server/uploads/router";
import { offerRouter, waitlistEntriesRouter, waitlistRouter } from "@/server/waitlist/router";
import { webhooksRouter } from "@/server/webhooks/router";

/** The API reference lists its sections in this order. */
export const appRouter = router({
  availability: availabilityRouter,
  holds: holdsRouter,
  bookings: bookingsRouter,
  bookingSeries: seriesRouter,
  appointments: appointmentsRouter,
  waitlistEntries: waitlistEntriesRouter,
  orders: ordersRouter,
  addOns: addOnsRouter,
  vouchers: vouchersRouter,
  passes: passesRouter,
  taxRates: taxRatesRouter,
  stripeAccount: stripeAccountRouter,
  customers: customersRouter,
  customerCare: customerCareRouter,
  customerTypes: customerTypesRouter,
  communities: communitiesRouter,
  locations: locationsRouter,
  resources: resourcesRouter,
  services: servicesRouter,
  serviceCategories: categoriesRouter,
  competenceGroups: competenceGroupsRouter,
  serviceGroups: serviceGroupsRouter,
  groupMemberships: groupMembershipsRouter,
  labels: labelsRouter,
  blocks: blocksRouter,
  recurringBlocks: recurringBlocksRouter,
  dateOverrides: dateOverridesRouter,
  closingDays: closingDaysRouter,
  allocations: allocationsRouter,
  calendarConnections: calendarConnectionsRouter,
  calendarFeeds: calendarFeedsRouter,
  portals: portalsRouter,
  legalDocuments: legalDocumentsRouter,
  uploads: uploadsRouter,
  imports: importsRouter,
  customerExports: customerExportsRouter,
  bookingExports: bookingExportsRouter,
  organizationExports: organizationExportsRouter,
  externalIds: externalIdsRouter,
  messages: messagesRouter,
  messageTemplates: messageTemplatesRouter,
  campaigns: campaignsRouter,
  campaignTemplates: campaignTemplatesRouter,
  channels: channelsRouter,
  reports: reportsRouter,
  organization: organizationRouter,
  webhooks: webhooksRouter,
  crmConnections: crmConnectionsRouter,
  entityDefinitions: entityDefinitionsRouter,
  entityPatterns: entityPatternsRouter,
  crmMappings: crmMappingsRouter,
  crmRuns: crmRunsRouter,
  publicPortals: publicPortalsRouter,
  publicBookings: publicBookingsRouter,
  publicCarts: publicCartsRouter,
  publicOrders: publicOrdersRouter,
  apiKeys: apiKeysRouter,
  members: membersRouter,
  invitations: invitationsRouter,
  audit: auditRouter,
  help: helpRouter,
  operator: operatorRouter,
  registration: registrationRouter,
  signIn: signInRouter,
  login: loginRouter,
  signInProviders: signInProvidersRouter,
  directory: directoryProcedure,
  portal: portalRouter,
  manage: manageRouter,
  waitlist: waitlistRouter,
  offer: offerRouter,
  subscription: subscriptionRouter,
  account: accountRouter,
});

export type AppRouter = typeof appRouter;
